using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

internal static class CommitChanges
{
    /// <summary>The least size for which a host might refuse a file.</summary>
    public const long LargeFile = 256 * 1024;

    public static long StoredLength(this IRevisions revisions, EntryVersion version) =>
        version.Files.Max(file => revisions.Repository.Objects.LengthOf(file.Value.Id));

    /// <summary>What a commit wrote itself: for a merge, what no parent had, and for a rotation nothing.</summary>
    public static List<VersionChange> OwnChanges(this IRevisions revisions, Commit commit)
    {
        if (commit.Parents.Count == 0)
        {
            return [.. revisions.Diff(null, commit)];
        }

        var key = revisions.SealingKey(commit);
        var parents = commit.Parents.Select(revisions.Repository.Objects.ReadCommit).ToList();
        if (parents.Find(parent => revisions.SealingKey(parent) == key) is not { } compared)
        {
            return [];
        }

        parents.Remove(compared);
        return
        [
            .. revisions
                .Diff(compared, commit)
                .Where(change =>
                    !parents.Exists(parent => EntryVersion.Same(revisions.Find(parent, change.Key), change.After))
                ),
        ];
    }
}
