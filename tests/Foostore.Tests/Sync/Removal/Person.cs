using Foostore.Git.Running;
using Foostore.Keys;
using Foostore.Stores.Revisions;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Tests.Sync.Removal;

/// <summary>A device, and the answers of the person at it.</summary>
internal sealed class Person(string label, string folder, DeviceKey key) : ISyncDialogue, IDisposable
{
    public string Label => label;

    public DeviceKey Key => key;

    public VaultStore Vault { get; } = new(folder, () => key);

    public bool Consents { get; set; }

    public string? ConsentsOnlyTo { get; set; }

    public List<string> Warnings { get; } = [];

    /// <summary>The names in the last list of changes that was shown for consent.</summary>
    public List<string>? Shown { get; set; }

    public IEnumerable<string> Members => Vault.Current.Keyring.Members.Select(member => member.Label);

    public bool? IsPrompting => null;

    public Failure? Sync(params string[] remotes) => Sync(remotes, new SyncOptions());

    /// <summary>
    /// As <c>member rm</c>. Asked about a member whose arrival nobody saw,
    /// the person keeps only those in <paramref name="trusted"/>.
    /// </summary>
    /// <returns>The fingerprint of the new key.</returns>
    public string Remove(string member, string[] remotes, Func<Member, bool> trusted, Action? between = null)
    {
        var before = Vault.Current.Keyring;
        Sync(remotes, new SyncOptions { Sends = false });
        var keyring = Vault.Current.Keyring;
        var strangers = new MemberNotes(Vault.Repository).Unseen(keyring).Where(other => !trusted(other));
        Warnings.AddRange(
            Vault.Remove([.. Vault.MembersCalled(member, before), .. strangers], key.Recipients, keyring)
        );
        var newKey = Vault.Current.Key.Fingerprint;
        between?.Invoke();
        Sync(remotes, new SyncOptions { JustReplacedKey = keyring.Newest.Fingerprint });
        return newKey;
    }

    /// <summary>What a thief can do with the unchanged program and no remote.</summary>
    public void RotateWithout(string member) =>
        Vault.Remove(
            [.. Vault.Current.Keyring.Members.Where(other => other.Label == member)],
            key.Recipients,
            Vault.Current.Keyring
        );

    public Consent Accepts(string remote, MergePlan plan)
    {
        Shown = [.. plan.Changes().SelectMany(NamesIn)];
        return Consents || remote == ConsentsOnlyTo ? Consent.Given : Consent.NotAsked;
    }

    public void ForcePush(string remote, string? commit = null) =>
        Vault.Repository.Git.Run(
            "push",
            "--force",
            remote,
            $"{commit ?? Vault.Current.Commit.Id.ToString()}:{Vault.Repository.Branch}"
        );

    public void Status(string text) { }

    public void Warn(string text) => Warnings.Add(text);

    public void Dispose() => Vault.Dispose();

    private static string[] NamesIn(EntryEvent change) =>
        change.Kind == ChangeKind.Renamed ? [change.Before!.Name, change.Name] : [change.Name];

    private Failure? Sync(string[] remotes, SyncOptions options) =>
        new Synchronizer(Vault, this, new SilenceLimit(TimeSpan.FromMinutes(2), () => false), options)
            .Run(remotes)
            .Outcome;
}
