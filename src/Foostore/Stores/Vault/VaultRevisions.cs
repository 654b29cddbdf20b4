using System.Collections.Concurrent;
using Foostore.Entries;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>
/// A vault's history. A key is a name; which file holds it depends on the generation that sealed the commit.
/// </summary>
internal sealed class VaultRevisions(VaultStore vault) : IRevisions
{
    /// <summary>Enough for the entries that a history keeps coming back to.</summary>
    private const int MostRemembered = 10_000;

    private readonly ConcurrentDictionary<string, string> namesById = new();
    private readonly ConcurrentDictionary<string, bool> namelessFiles = new();
    private int remembered;

    public Repository Repository => vault.Repository;

    public Commit? Head => vault.Current.Commit;

    public string? Fingerprint => vault.Current.Key.Fingerprint;

    public bool HasRotated => vault.Known.Keyring.Keys.Count > 1;

    private ObjectDatabase Objects => Repository.Objects;

    public string KeyOf(string name) => EntryName.Tidy(name);

    public EntryVersion? Find(Commit? commit, string key)
    {
        if (commit is null)
        {
            return null;
        }

        var storeKey = StoreKeyOf(commit);
        return Objects.Find(commit.Tree, VaultLayout.PathOf(storeKey.IdOf(key))) is { } file
            ? new VaultVersion(Objects, storeKey, key, file)
            : null;
    }

    public IReadOnlyList<VersionChange> Diff(Commit? before, Commit? after)
    {
        var keyBefore = before is null ? null : StoreKeyOf(before);
        var keyAfter = after is null ? null : StoreKeyOf(after);
        var files = Objects.Diff(before?.Tree, after?.Tree);
        files.RemoveAll(change => VaultLayout.IdOf(change.Path) is null);
        List<VersionChange> changes =
        [
            .. Work.Map(files, file => ChangeOf(file, keyBefore, keyAfter)).OfType<VersionChange>(),
        ];

        if (before is null || after is null || keyBefore == keyAfter)
        {
            return changes;
        }

        // Across a rotation, one name is a removed file and an added one.
        return
        [
            .. changes
                .AggregateBy(
                    change => change.Key,
                    key => new VersionChange(key, null, null),
                    (whole, half) =>
                        whole with
                        {
                            Before = whole.Before ?? half.Before,
                            After = whole.After ?? half.After,
                        }
                )
                .Select(pair => pair.Value),
        ];
    }

    public string? Remark(Commit? parent, Commit commit)
    {
        if (parent is null)
        {
            return "made the vault";
        }

        if (vault.Keyrings.FileIn(parent) == vault.Keyrings.FileIn(commit))
        {
            return null;
        }

        var isSameKey = StoreKeyOf(parent).Fingerprint == StoreKeyOf(commit).Fingerprint;
        return isSameKey ? "added a member" : "removed a member and rotated the key";
    }

    public EntryVersion AsConflictCopy(EntryVersion version)
    {
        // The first generation's key is the one that every device has.
        var name = ConflictName.For(version, vault.Current.Keyring.Keys[^1].ConflictKey);
        return version.MovedTo(name, name);
    }

    public Verdict Examine(Commit incoming) => new KeyRules(vault).Examine(incoming);

    public MemberChange PreviewMembers(Commit incoming, Trust trust, IReadOnlyList<Commit> bases) =>
        new KeyringMerge(vault, incoming, bases).Plan(trust).Change;

    public string SealingKey(Commit commit) => StoreKeyOf(commit).Fingerprint;

    public bool BringsOtherKey(Commit commit) =>
        commit.KeyIn(vault.Known.Keyring) is null && vault.Keyrings.OwnKeyOf(commit) is not null;

    public bool MayLeave(Commit unsent) => KeyRules.MayLeave(unsent, vault.Known);

    public Transaction Begin() => vault.Begin();

    public IReadOnlyList<string> Record(Transaction transaction, NewState state)
    {
        using var writer = new VaultWriter(vault, transaction);
        if (state.Merged is not { } incoming)
        {
            return writer.Commit(state, StoreKeyOf(state.Start), StoredKeyring.Of(vault, vault.Current.Commit));
        }

        var merge = new KeyringMerge(vault, incoming, state.Bases ?? []);
        var keyring = merge.Store(merge.Plan(state.Trust), writer);
        var passedOver = namelessFiles
            .Keys.Order(StringComparer.Ordinal)
            .Select(path => $"The merge passed over {path}, which is no readable entry.")
            .ToList();
        namelessFiles.Clear();
        return [.. writer.Commit(state, StoreKeyOf(state.Start), keyring), .. passedOver];
    }

    public void FastForward(Transaction transaction, Commit target)
    {
        var keyring = vault.Keyrings.TryOpen(target);
        if (keyring is null || !target.IsBy(keyring.Newest))
        {
            throw KeyRules.NotGenuine(target);
        }

        vault.CheckOut(transaction, new Snapshot(target, keyring));
    }

    public Commit Draft(Transaction transaction, NewState state, IReadOnlyList<Commit> parents, Commit? replayed)
    {
        var keyring = StoredKeyring.Of(vault, vault.Current.Commit);
        var tree = new TreeBuilder(Repository, transaction, keyring).Build(
            state,
            StoreKeyOf(state.Start),
            changesWereSent: replayed is null
        );
        using var writer = new VaultWriter(vault, transaction);
        return writer.Draft(tree, keyring.Keyring, parents, replayed);
    }

    /// <summary>
    /// The key that sealed a commit: one of ours, or the newest of its own keyring if that shares a key with ours.
    /// </summary>
    private StoreKey StoreKeyOf(Commit commit)
    {
        var ours = vault.Known.Keyring;
        if (commit.KeyIn(ours) is { } known)
        {
            return known;
        }

        var isRelated = vault.Keyrings.TryOpen(commit)?.Keys.Any(key => ours.Holds(key.Fingerprint)) == true;
        if (isRelated && vault.Keyrings.OwnKeyOf(commit) is { } own)
        {
            return own;
        }

        throw KeyRules.NotGenuine(commit);
    }

    /// <summary>
    /// Null if neither file tells its name. One that replaced an entry has that entry's name, and cannot be read.
    /// </summary>
    private VersionChange? ChangeOf(FileChange file, StoreKey? keyBefore, StoreKey? keyAfter)
    {
        var before = Version(keyBefore, file.Path, file.Before);
        var after = Version(keyAfter, file.Path, file.After);
        if ((before ?? after)?.Name is not { } name)
        {
            if (file.After is not null)
            {
                namelessFiles[file.Path] = true;
            }

            return null;
        }

        if (before is null && file.Before is { } old)
        {
            before = new VaultVersion(Objects, keyBefore!, name, old);
        }

        if (after is null && file.After is { } now)
        {
            after = new VaultVersion(Objects, keyAfter!, name, now);
        }

        return new VersionChange(name, before, after);
    }

    private VaultVersion? Version(StoreKey? key, string path, TreeItem? file)
    {
        if (file is not { IsRegularFile: true } item)
        {
            return null;
        }

        var id = VaultLayout.IdOf(path)!;
        if (namesById.TryGetValue(id, out var known))
        {
            return new VaultVersion(Objects, key!, known, item);
        }

        if (VaultVersion.TryReadName(Objects, item, key!, id) is not { } name)
        {
            return null;
        }

        if (Interlocked.Increment(ref remembered) <= MostRemembered)
        {
            namesById[id] = name;
        }

        return new VaultVersion(Objects, key!, name, item);
    }
}
