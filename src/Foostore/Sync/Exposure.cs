using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// Finds the entries that reached a remote under a key which a removal, unknown to their writer, had replaced.
/// </summary>
internal static class Exposure
{
    /// <param name="onTheirWay">The commits that are being pushed at this moment.</param>
    public static SortedSet<string> NamesIn(IRevisions revisions, MergePlan plan, IEnumerable<ObjectId> onTheirWay)
    {
        var repository = revisions.Repository;
        List<Commit> late = [];
        if (plan.Head is { } head && plan.Verdict.Trust is Trust.NewerKey or Trust.RivalKey)
        {
            var unsent = repository.Range(head.Id, [.. new SeenHeads(repository).AllSent(), .. onTheirWay]);
            var onlyHere = repository.Range(head.Id, plan.Incoming.Id);
            late.AddRange(onlyHere.ExceptBy(unsent.Select(commit => commit.Id), commit => commit.Id));
        }

        if (plan.Head is { } ours && plan.Verdict.NeedsConsent)
        {
            late.AddRange(repository.Range(plan.Incoming.Id, ours.Id));
        }

        var written = late.SelectMany(revisions.OwnChanges).Where(change => change.After is not null);
        return new SortedSet<string>(written.Select(change => change.Name), StringComparer.Ordinal);
    }
}
