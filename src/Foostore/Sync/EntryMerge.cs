using System.Collections.Concurrent;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// The three-way merge of two commits, by entry, in memory. It gives the same entries whichever side
/// runs it, so devices that merge the same commits agree.
/// </summary>
internal sealed class EntryMerge(IRevisions revisions)
{
    /// <summary>The names under which two versions were kept.</summary>
    public ConcurrentBag<string> Conflicts { get; } = [];

    /// <summary>The entries that one side changed while the other deleted or renamed them.</summary>
    public ConcurrentBag<string> Survivors { get; } = [];

    /// <summary>The entries of which one side's version could not be read, so that the other's stands.</summary>
    public ConcurrentBag<string> Unreadable { get; } = [];

    /// <summary>The changes to make to <paramref name="start"/>.</summary>
    public Dictionary<string, EntryVersion?> Merge(Commit start, Commit other, IReadOnlyList<Commit> bases) =>
        Merge(Ancestor(bases), MergeState.Of(start), other).Changes;

    /// <summary>
    /// After a criss-cross there are several best ancestors. Their own merge is then the base, as in git's recursive
    /// strategy.
    /// </summary>
    private MergeState Ancestor(IReadOnlyList<Commit> bases)
    {
        var repository = revisions.Repository;
        var state = MergeState.Of(bases.Count > 0 ? bases[0] : null);
        for (var count = 1; count < bases.Count; count++)
        {
            var below = repository.MergeBases(bases[count].Id, [.. bases.Take(count).Select(commit => commit.Id)]);
            state = new EntryMerge(revisions).Merge(
                Ancestor([.. below.Select(repository.Objects.ReadCommit)]),
                state,
                bases[count]
            );
        }

        return state;
    }

    private MergeState Merge(MergeState ancestor, MergeState ours, Commit theirs)
    {
        List<string> keys =
        [
            .. revisions.Diff(ancestor.Commit, theirs).Select(change => change.Key).Union(ancestor.Changes.Keys),
        ];
        var changes = new ConcurrentDictionary<string, EntryVersion?>(ours.Changes);
        var losers = new ConcurrentBag<EntryVersion>();
        Work.ForEach(keys, key =>
        {
            var our = ours.Find(revisions, key);
            var kept = Settle(ancestor.Find(revisions, key), our, revisions.Find(theirs, key), losers);
            if (kept != our)
            {
                changes[key] = kept;
            }
        });
        var merged = ours with { Changes = new Dictionary<string, EntryVersion?>(changes) };
        foreach (var loser in losers)
        {
            // An earlier copy of this very version may have been edited since, and must not be overwritten.
            var copy = revisions.AsConflictCopy(loser);
            while (merged.Find(revisions, copy.Key) is { } taken && !EntryVersion.Same(taken, copy))
            {
                copy = revisions.AsConflictCopy(copy);
            }

            merged.Changes[copy.Key] = copy;
        }

        return merged;
    }

    private EntryVersion? Settle(
        EntryVersion? original,
        EntryVersion? ours,
        EntryVersion? theirs,
        ConcurrentBag<EntryVersion> losers
    )
    {
        if (EntryVersion.Same(original, theirs))
        {
            return ours;
        }

        if (theirs is { IsReadable: false })
        {
            Unreadable.Add(theirs.Name);
            return ours;
        }

        if (EntryVersion.Same(original, ours))
        {
            return theirs;
        }

        if (ours is { IsReadable: false })
        {
            Unreadable.Add(ours.Name);
            return theirs;
        }

        if (EntryVersion.Same(ours, theirs))
        {
            return ours;
        }

        if (ours is null || theirs is null)
        {
            Survivors.Add((ours ?? theirs)!.Name);
            return ours ?? theirs;
        }

        if (original is { IsReadable: true } && VersionMerge.TryCombine(original, ours, theirs) is { } combined)
        {
            return combined;
        }

        var (winner, loser) = VersionMerge.InFixedOrder(ours, theirs);
        Conflicts.Add(winner.Name);
        losers.Add(loser);
        return winner;
    }
}
