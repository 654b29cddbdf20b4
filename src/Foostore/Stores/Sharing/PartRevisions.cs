using Foostore.Entries;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Sharing;

/// <summary>
/// A part's history under the names of the tree; a key is still the name in the vault. It leaves out what the part
/// does not show, so a merge through it would lose that, and is refused.
/// </summary>
internal sealed class PartRevisions(VaultPart part, IRevisions revisions) : IRevisions
{
    public Repository Repository => revisions.Repository;

    public Commit? Head => revisions.Head;

    public string? Fingerprint => revisions.Fingerprint;

    public string KeyOf(string name) => part.Inner(EntryName.Tidy(name)) ?? "";

    public EntryVersion? Find(Commit? commit, string key) =>
        part.Outer(key) is { } name ? revisions.Find(commit, key)?.ShownAs(name) : null;

    public IReadOnlyList<VersionChange> Diff(Commit? before, Commit? after) =>
        [.. revisions.Diff(before, after).Select(Shown).OfType<VersionChange>()];

    public string? Remark(Commit? parent, Commit commit)
    {
        var remark = revisions.Remark(parent, commit);
        return remark is not null && part.SharedFolder is { } folder ? $"{folder}: {remark}" : remark;
    }

    public Transaction Begin() => revisions.Begin();

    public IReadOnlyList<string> Record(Transaction transaction, NewState state)
    {
        var changes = state.Changes.ToDictionary(change => change.Key, change => change.Value?.ShownAs(change.Key));
        return state.Merged is null ? revisions.Record(transaction, state with { Changes = changes }) : throw NoSync();
    }

    public EntryVersion AsConflictCopy(EntryVersion version) => throw NoSync();

    public Verdict Examine(Commit incoming) => throw NoSync();

    public bool MayLeave(Commit unsent) => throw NoSync();

    public Commit Draft(Transaction transaction, NewState state, IReadOnlyList<Commit> parents, Commit? replayed) =>
        throw NoSync();

    public void FastForward(Transaction transaction, Commit target) => throw NoSync();

    private static InvalidOperationException NoSync() => new("A sync works on the vault itself.");

    private VersionChange? Shown(VersionChange change) =>
        part.Outer(change.Key) switch
        {
            null => null,
            var name when name == change.Key => change,
            var name => new VersionChange(change.Key, change.Before?.ShownAs(name), change.After?.ShownAs(name)),
        };
}
