using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// Every push takes its commit from here, so that unsent work never leaves under a key that was replaced.
/// </summary>
internal sealed class Outbox(IRevisions revisions, ISyncDialogue dialogue)
{
    private Commit? cleared;

    private Repository Repository => revisions.Repository;

    /// <summary>The commits that no remote has had, each before its parents.</summary>
    public List<Commit> Unsent(Commit head) => Repository.Range(head.Id, new SeenHeads(Repository).AllSent());

    /// <summary>The head, if it may be pushed as it is.</summary>
    public Commit? Cleared()
    {
        var head = revisions.Head;
        if (head is null)
        {
            return null;
        }

        if (head.Id != cleared?.Id)
        {
            cleared = NeedsReplay(head) ? null : head;
        }

        return cleared;
    }

    /// <summary>A cleared commit that brings a branch forward to the newest key, and holds no unsent write.</summary>
    public ObjectId? BareRotationFor(RemoteBranch branch)
    {
        ObjectId[] there = branch.Head is { } head ? [head] : [];
        var lacking = Repository.Range(cleared!.Id, there);
        var earliest = lacking.Last(commit =>
            revisions.MayLeave(commit) && there.All(id => Repository.Contains(commit.Id, id))
        );
        return Unsent(earliest).TrueForAll(commit => revisions.OwnChanges(commit).Count == 0) ? earliest.Id : null;
    }

    /// <summary>No push may be under way, since its commits would count as unsent.</summary>
    public void ReplayUnderNewKey()
    {
        if (revisions.Head is null)
        {
            return;
        }

        using var transaction = revisions.Begin();
        new Replay(revisions, transaction, Unsent(revisions.Head)).Run(leaveOut: []);
    }

    public void LeaveOut(IReadOnlyList<string> names)
    {
        var keys = names.Select(revisions.KeyOf).ToList();
        using var transaction = revisions.Begin();
        var unsent = revisions.Head is { } head ? Unsent(head) : [];
        var replay = new Replay(revisions, transaction, unsent);
        var counts = keys.ConvertAll(replay.CountLargeEarlierVersions);
        var at = counts.IndexOf(0);
        if (at >= 0)
        {
            throw FoostoreException.Refused(
                $"The unsent history has no large deleted or replaced version of '{names[at]}', "
                    + "so nothing was left out."
            );
        }

        replay.Run(keys);
        foreach (var (name, count) in names.Zip(counts))
        {
            var versions = count == 1 ? "a large version" : $"{count} large versions";
            dialogue.Status($"Left {versions} of '{name}' out of the history.");
        }
    }

    private bool NeedsReplay(Commit head)
    {
        if (!revisions.HasRotated)
        {
            return false;
        }

        // With nothing known to be sent, the history may be one that other devices got by another way and build on.
        var unsent = Unsent(head);
        var isAllUnsent = unsent.Exists(commit => commit.Parents.Count == 0) && Replay.SentParents(unsent).Count == 0;
        return !isAllUnsent && !unsent.TrueForAll(revisions.MayLeave);
    }
}
