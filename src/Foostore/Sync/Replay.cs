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
    [
        .. Enumerable.Reverse(unsent).Select(commit => (commit, revisions.OwnChanges(commit))),
    ];

    private Commit Head => unsent[0];

    private Repository Repository => revisions.Repository;

    public static List<ObjectId> SentParents(List<Commit> unsent) =>
        [.. unsent.SelectMany(commit => commit.Parents).Except(unsent.Select(commit => commit.Id))];

    public int CountLargeEarlierVersions(string key) =>
        steps
            .SelectMany(step => step.Changes)
            .Count(change => change.Key == key && IsLargeEarlierVersion(key, change.After));

    /// <param name="leaveOut">The keys of entries whose large earlier versions are not written again.</param>
    public void Run(IReadOnlyList<string> leaveOut)
    {
        if (unsent.Count == 0)
        {
            return;
        }

        var start = Start();
        var tip = start;
        HashSet<string> written = [];
        foreach (var (commit, changes) in steps)
        {
            var keys = changes.Select(change => change.Key).ToList();
            written.UnionWith(keys);

            // A merge may also have gone back to the other side's version. Its second parent shows where that came
            // from.
            var isMerge = commit.Parents.Count > 1;
            List<string> replayedKeys = isMerge ? [.. written] : keys;
            var versions = replayedKeys.Select(key => (Key: key, Version: revisions.Find(commit, key)));
            var kept = versions.Where(step =>
                !(leaveOut.Contains(step.Key) && IsLargeEarlierVersion(step.Key, step.Version))
            );
            var state = new NewState(
                tip,
                kept.ToDictionary(step => step.Key, step => VersionToWrite(step.Key, step.Version))
            );
            tip = Append(isMerge ? [tip, start] : [tip], state, commit);
        }

        tip = Append([tip, start], new NewState(Head, new Dictionary<string, EntryVersion?>()), replayed: null);
        revisions.FastForward(transaction, tip);
    }

    /// <summary>The head without the unsent writes: the merge of what has been sent, under the newest key.</summary>
    private Commit Start()
    {
        var sent = SentParents(unsent);
        var newest = sent.Where(id => !sent.Exists(other => other != id && Repository.Contains(other, id)));
        List<Commit> parents = [.. newest.Select(Repository.Objects.ReadCommit).OrderByDescending(revisions.MayLeave)];
        var written = steps.SelectMany(step => step.Changes).Select(change => change.Key).Distinct();
        var before = written.ToDictionary(
            key => key,
            key => ReadableOrNone(revisions.Find(parents.FirstOrDefault(), key))
        );
        var start = revisions.Draft(transaction, new NewState(Head, before), parents, replayed: null);
        return parents is [var only] && only.Tree == start.Tree ? only : start;
    }

    /// <summary>Gives the first parent if the state is no different from it.</summary>
    private Commit Append(Commit[] parents, NewState state, Commit? replayed)
    {
        var tip = parents[0];
        if (state.Changes.Count == 0 && state.Start.Tree == tip.Tree)
        {
            return tip;
        }

        var next = revisions.Draft(transaction, state, [.. parents.DistinctBy(parent => parent.Id)], replayed);
        return next.Tree == tip.Tree ? tip : next;
    }

    private static EntryVersion? ReadableOrNone(EntryVersion? version) =>
        version is { IsReadable: true } ? version : null;

    private bool IsLargeEarlierVersion(string key, EntryVersion? version) =>
        version is not null
        && revisions.StoredLength(version) >= CommitChanges.LargeFile
        && !EntryVersion.Same(version, revisions.Find(Head, key));

    /// <summary>The head's own file where it has that version, which saves encrypting it once more.</summary>
    private EntryVersion? VersionToWrite(string key, EntryVersion? version)
    {
        var last = revisions.Find(Head, key);
        return EntryVersion.Same(version, last) ? last : ReadableOrNone(version);
    }
}
