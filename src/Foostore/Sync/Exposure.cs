using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>Finds the entries that reached a remote under a key which a removal, unknown to their writer, had replaced.</summary>
internal sealed class Exposure(IRevisions revisions)
{
    private readonly List<(ObjectId Late, ObjectId Rotated)> crossings = [];

    public void Note(MergePlan plan)
    {
        var trust = plan.Verdict.Trust;
        if (plan.Head is { } head && trust is Trust.NewerKey or Trust.RivalKey)
        {
            crossings.Add((head.Id, plan.Incoming.Id));
        }

        if (plan.Head is { } ours && plan.Verdict.NeedsConsent)
        {
            crossings.Add((plan.Incoming.Id, ours.Id));
        }
    }

    /// <summary>For after the replay: what is still in the history then has left this device.</summary>
    public SortedSet<string> Names()
    {
        var repository = revisions.Repository;
        var names = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (late, rotated) in crossings)
        {
            var replayed = repository.Range(late, revisions.Head!.Id).Select(commit => commit.Id);
            var sent = repository.Range(late, rotated).ExceptBy(replayed, commit => commit.Id);
            var written = sent.SelectMany(revisions.OwnChanges).Where(change => change.After is not null);
            names.UnionWith(written.Select(change => change.Name));
        }

        return names;
    }
}
