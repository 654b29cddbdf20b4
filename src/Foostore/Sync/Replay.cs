using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Sync;

/// <summary>
/// Writes the unsent commits again, in a line on top of the sent ones and under the newest key. The line ends in
/// the head's own tree, so no entry changes; the commits before that keep the earlier versions for the log.
/// </summary>
/// <param name="unsent">Each before its parents, the head first.</param>
internal sealed class Replay(IRevisions revisions, Transaction transaction, List<Commit> unsent)
{
    private readonly List<(Commit Commit, List<VersionChange> Changes)> steps =
        [.. Enumerable.Reverse(unsent).Select(commit => (commit, revisions.OwnChanges(commit)))];

    private Commit Head => unsent[0];

    private Repository Repository => revisions.Repository;

    public static List<ObjectId> SentParents(List<Commit> unsent) =>
        [.. unsent.SelectMany(commit => commit.Parents).Except(unsent.Select(commit => commit.Id))];

    public int CountEarlierVersions(string key) =>
        steps.SelectMany(step => step.Changes).Count(change => change.Key == key && IsEarlierVersion(change));

    /// <param name="leaveOut">The keys of entries whose earlier versions are not written again.</param>
    public void Run(IReadOnlyList<string> leaveOut)
    {
        if (unsent.Count == 0)
        {
            return;
        }

        var tip = Start();
        foreach (var (commit, changes) in steps)
        {
            var kept = changes.Where(change => !(leaveOut.Contains(change.Key) && IsEarlierVersion(change)));
            tip = Append(tip, new NewState(tip, kept.ToDictionary(change => change.Key, VersionToWrite)), commit.Time);
        }

        // What is left is where a merge settled on something other than the last write.
        tip = Append(tip, new NewState(Head, new Dictionary<string, EntryVersion?>()), DateTimeOffset.UtcNow);
        revisions.FastForward(transaction, tip);
    }

    /// <summary>The head without the unsent writes: the merge of what has been sent, under the newest key.</summary>
    private Commit Start()
    {
        var sent = SentParents(unsent);
        var newest = sent.Where(id => !sent.Exists(other => other != id && Repository.Contains(other, id)));
        List<Commit> parents = [.. newest.Select(Repository.Objects.ReadCommit).OrderByDescending(revisions.MayLeave)];
        var written = steps.SelectMany(step => step.Changes).Select(change => change.Key).Distinct();
        var before = written.ToDictionary(key => key, key => ReadableOrNone(revisions.Find(parents.FirstOrDefault(), key)));
        var start = revisions.Draft(transaction, new NewState(Head, before), parents, DateTimeOffset.UtcNow);
        return parents is [var only] && only.Tree == start.Tree ? only : start;
    }

    private Commit Append(Commit tip, NewState state, DateTimeOffset time)
    {
        if (state.Changes.Count == 0 && state.Start.Tree == tip.Tree)
        {
            return tip;
        }

        var next = revisions.Draft(transaction, state, [tip], time);
        return next.Tree == tip.Tree ? tip : next;
    }

    private static EntryVersion? ReadableOrNone(EntryVersion? version) => version is { IsReadable: true } ? version : null;

    private bool IsEarlierVersion(VersionChange change) =>
        change.After is not null && !EntryVersion.Same(change.After, revisions.Find(Head, change.Key));

    /// <summary>The head's own file where it has that version, which saves encrypting it once more.</summary>
    private EntryVersion? VersionToWrite(VersionChange change)
    {
        var last = revisions.Find(Head, change.Key);
        return EntryVersion.Same(change.After, last) ? last : ReadableOrNone(change.After);
    }
}
