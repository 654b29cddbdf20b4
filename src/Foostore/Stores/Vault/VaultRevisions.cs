using Foostore.Entries;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>A vault's history. A key is a name; which file holds it depends on the generation that sealed the commit.</summary>
internal sealed class VaultRevisions(VaultStore vault) : IRevisions
{
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, string> namesById = new();

    public Repository Repository => vault.Repository;

    public Commit? Head => vault.Current.Commit;

    public string? Fingerprint => vault.Current.Key.Fingerprint;

    private ObjectDatabase Objects => Repository.Objects;

    public string KeyOf(string name) => EntryName.Tidy(name);

    public EntryVersion? Find(Commit? commit, string key)
    {
        if (commit is null)
        {
            return null;
        }

        var storeKey = StoreKeyOf(commit);
        var id = storeKey.IdOf(key);
        return Objects.Find(commit.Tree, VaultLayout.PathOf(id)) is { } file ? Version(storeKey, id, file, key) : null;
    }

    public IReadOnlyList<VersionChange> Diff(Commit? before, Commit? after)
    {
        var (keyBefore, keyAfter) = (before is null ? null : StoreKeyOf(before), after is null ? null : StoreKeyOf(after));
        var files = Objects.Diff(before?.Tree, after?.Tree).Where(change => VaultLayout.IdOf(change.Path) is not null).ToList();
        var halves = Work.Map(files, change => (Before: Version(keyBefore, change.Path, change.Before), After: Version(keyAfter, change.Path, change.After)));

        // Across a rotation, one name is a removed file and an added one.
        return [.. halves.GroupBy(half => (half.Before ?? half.After)!.Key).Select(group => new VersionChange(
            group.Key, group.Select(half => half.Before).FirstOrDefault(half => half is not null), group.Select(half => half.After).FirstOrDefault(half => half is not null)))];
    }

    public string? Remark(Commit? parent, Commit commit) =>
        parent is null ? "made the vault"
        : vault.Keyrings.FileIn(parent) == vault.Keyrings.FileIn(commit) ? null
        : StoreKeyOf(parent).Fingerprint == StoreKeyOf(commit).Fingerprint ? "added a member"
        : "removed a member and rotated the key";

    public EntryVersion AsConflictCopy(EntryVersion version)
    {
        // The first generation's key is the one that every device has.
        var name = ConflictName.For(version, vault.Current.Keyring.Keys[^1].ConflictKey);
        return version.MovedTo(name, name);
    }

    public IReadOnlyList<LocalChange> Uncommitted()
    {
        using var transaction = vault.Begin();
        var current = vault.Current;
        return [.. LocalChange.OfFiles(Repository).Select(file => Objects.Find(current.Commit.Tree, file.Path) is { } committed
            ? new LocalChange(file.Kind, file.Path, () => VaultLayout.IdOf(file.Path) is null ? file.Path : Version(current.Key, file.Path, committed)!.Name, IsDamage: true)
            : new LocalChange(ChangeKind.Stray, file.Path, () => file.Path))];
    }

    public Trust Examine(Commit incoming)
    {
        var ours = vault.Current.Keyring;
        var key = StoreKeyOf(incoming);
        VaultLayout.RefuseLaterFormat(Objects.Find(incoming.Tree, StoreFormats.VaultMarker) is { } marker ? Objects.ReadBlob(marker.Id) : null);
        return key.Fingerprint == ours.Newest.Fingerprint ? Trust.Current
            : ours.Holds(key.Fingerprint) || !vault.Keyrings.TryOpen(incoming)!.Holds(ours.Newest.Fingerprint) ? Trust.NeedsConsent
            : Trust.NewerKey;
    }

    public IEnumerable<string> MembersRemovedBy(Commit incoming) => incoming.KeyIn(vault.Known.Keyring) is null && vault.Keyrings.TryOpen(incoming) is { } theirs
        ? vault.Known.Keyring.Members.ExceptBy(theirs.Members.Select(member => member.Recipient), member => member.Recipient).Select(member => member.Label)
        : [];

    public Transaction Begin() => vault.Begin();

    public IReadOnlyList<string> Record(Transaction transaction, NewState state)
    {
        var warnings = new List<string>();
        var keyring = state.Merged is { } theirs ? new KeyringMerge(vault, warnings).Merge(theirs, StoreKeyOf(theirs), state.Bases ?? []) : null;
        Write(transaction, state, keyring);
        return warnings;
    }

    public void FastForward(Transaction transaction, Commit target) => vault.CheckOut(
        transaction,
        vault.Keyrings.TryOpen(target) is { } keyring && target.IsBy(keyring.Newest) && keyring.Holds(vault.Current.Key.Fingerprint)
            ? new Snapshot(target, keyring)
            : throw NotGenuine(target));

    /// <summary>Commits a state, under a new keyring if one is given. If its key is not the start's, every entry is encrypted anew.</summary>
    public void Write(Transaction transaction, NewState state, KeyringChoice? choice)
    {
        var head = vault.Current;
        var files = new System.Collections.Concurrent.ConcurrentDictionary<string, TreeItem?>();
        var keyring = choice is null ? head.Keyring : choice.File is not null ? choice.Keyring : vault.AddKeyring(transaction, choice.Keyring, files);
        files.TryAdd(StoreFormats.KeyringFile, choice?.File ?? vault.Keyrings.FileIn(head.Commit));
        var versions = new Dictionary<string, EntryVersion?>(state.Changes);
        if (StoreKeyOf(state.Start).Fingerprint != keyring.Newest.Fingerprint)
        {
            foreach (var change in Diff(null, state.Start))
            {
                files[change.After!.Files[0].Key] = null;
                versions.TryAdd(change.Key, change.After);
            }
        }

        Work.ForEach([.. versions], pair =>
        {
            var path = VaultLayout.PathOf(keyring.Newest.IdOf(pair.Key));
            files[path] = pair.Value is not { } version ? null : version.Files is [var file] && file.Key == path ? file.Value : Encrypt(transaction, keyring.Newest, version);
        });
        vault.Commit(transaction, transaction.AddTree(state.Start.Tree, files), keyring, state.Merged is { } merged ? [head.Commit, merged] : [head.Commit]);
    }

    private static TreeItem Encrypt(Transaction transaction, StoreKey key, EntryVersion version)
    {
        using var content = version.Open();
        return EntryFile.Write(transaction, key, version.Name, content.Stream, content.Info).File;
    }

    private static FoostoreException NotGenuine(Commit commit) => FoostoreException.Damaged(
        $"The commit {commit.Id.Short} has no seal that this device can verify: it was made by someone without the key, or this device was removed from the vault.");

    /// <summary>The key that sealed a commit: one of ours, or the newest of its own keyring if that shares a key with ours.</summary>
    private StoreKey StoreKeyOf(Commit commit)
    {
        var ours = vault.Known.Keyring;
        return commit.KeyIn(ours)
            ?? (vault.Keyrings.TryOpen(commit) is { } theirs && commit.IsBy(theirs.Newest) && theirs.Keys.Any(key => ours.Holds(key.Fingerprint)) ? theirs.Newest : throw NotGenuine(commit));
    }

    private EntryVersion? Version(StoreKey? key, string path, TreeItem? file)
    {
        if (file is not { } item)
        {
            return null;
        }

        var id = VaultLayout.IdOf(path)!;
        return Version(key!, id, item, namesById.GetOrAdd(id, _ =>
        {
            var (header, content) = EntryFile.Read(Objects.Open(item.Id).Content, key!, id);
            content.Dispose();
            return header.Name;
        }));
    }

    private EntryVersion Version(StoreKey key, string id, TreeItem file, string name)
    {
        return new EntryVersion(name, () => name, Open, [new(VaultLayout.PathOf(id), file)]);

        EntryContent Open()
        {
            var (header, content) = EntryFile.Read(Objects.Open(file.Id).Content, key, id, name);
            return new EntryContent(header.Info, content);
        }
    }
}
