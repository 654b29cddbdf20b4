using System.Collections.Concurrent;
using Foostore.Entries;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>A vault's history. A key is a name; which file holds it depends on the generation that sealed the commit.</summary>
internal sealed class VaultRevisions(VaultStore vault) : IRevisions
{
    /// <summary>Enough for the entries that a history keeps coming back to.</summary>
    private const int MostRemembered = 10_000;

    private readonly ConcurrentDictionary<string, string> namesById = new();
    private int remembered;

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
        return Objects.Find(commit.Tree, VaultLayout.PathOf(storeKey.IdOf(key))) is { } file ? new VaultVersion(Objects, storeKey, key, file) : null;
    }

    public IReadOnlyList<VersionChange> Diff(Commit? before, Commit? after)
    {
        var (keyBefore, keyAfter) = (before is null ? null : StoreKeyOf(before), after is null ? null : StoreKeyOf(after));
        var files = Objects.Diff(before?.Tree, after?.Tree);
        files.RemoveAll(change => VaultLayout.IdOf(change.Path) is null);
        var changes = Work.Map(files, change =>
        {
            var (old, now) = (Version(keyBefore, change.Path, change.Before), Version(keyAfter, change.Path, change.After));
            return new VersionChange((old ?? now)!.Key, old, now);
        });

        // Across a rotation, one name is a removed file and an added one.
        return before is null || after is null || keyBefore == keyAfter ? changes
            : [.. changes.AggregateBy(change => change.Key, key => new VersionChange(key, null, null), (whole, half) => whole with
            {
                Before = whole.Before ?? half.Before,
                After = whole.After ?? half.After,
            }).Select(pair => pair.Value)];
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
        var files = new ConcurrentDictionary<string, TreeItem?>();
        var keyring = choice is null ? head.Keyring : choice.File is not null ? choice.Keyring : vault.AddKeyring(transaction, choice.Keyring, files);
        files.TryAdd(StoreFormats.KeyringFile, choice?.File ?? vault.Keyrings.FileIn(head.Commit));
        var startKey = StoreKeyOf(state.Start);
        var isRotation = startKey.Fingerprint != keyring.Newest.Fingerprint;
        Work.ForEach(isRotation ? Objects.Diff(null, state.Start.Tree) : [], file =>
        {
            if (VaultLayout.IdOf(file.Path) is null)
            {
                files.TryAdd(file.Path, file.After);
            }
            else if (Version(startKey, file.Path, file.After) is { } version && !state.Changes.ContainsKey(version.Key))
            {
                Place(version.Key, version);
            }
        });
        Work.ForEach([.. state.Changes], change => Place(change.Key, change.Value));
        var tree = transaction.AddTree(isRotation ? null : state.Start.Tree, files);
        files.Clear();
        if (isRotation)
        {
            // The commit lists every path twice over. Without this, that comes on top of the lists just dropped.
            GC.Collect();
        }

        vault.Commit(transaction, tree, keyring, state.Merged is { } merged ? [head.Commit, merged] : [head.Commit]);

        void Place(string name, EntryVersion? version)
        {
            var path = VaultLayout.PathOf(keyring.Newest.IdOf(name));
            files[path] = version is null ? null : version.Files is [var file] && file.Key == path ? file.Value : Encrypt(transaction, keyring.Newest, version);
        }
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

    private VaultVersion? Version(StoreKey? key, string path, TreeItem? file)
    {
        if (file is not { } item)
        {
            return null;
        }

        var id = VaultLayout.IdOf(path)!;
        if (!namesById.TryGetValue(id, out var name))
        {
            name = EntryFile.Describe(Objects, item, key!, id).Name;
            if (Interlocked.Increment(ref remembered) <= MostRemembered)
            {
                namesById[id] = name;
            }
        }

        return new VaultVersion(Objects, key!, name, item);
    }
}
