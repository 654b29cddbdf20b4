using Foostore.Stores;
using Foostore.Stores.Classic;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>The first step of a sync: finishes a merge or rebase on which the original programs' git stopped.</summary>
internal static class LeftoverMerge
{
    /// <summary><see cref="Failure.SyncIncomplete"/> if that left a conflict to settle.</summary>
    public static Failure? Finish(Session session, IStore store)
    {
        if (store is not ClassicStore classic)
        {
            return null;
        }

        EntryMerge? merge = null;
        var wasUnfinished = MergeFinisher.Run(classic, (revisions, ours, theirs, bases) =>
        {
            merge ??= new EntryMerge(revisions);
            return merge.Merge(ours, theirs, bases);
        });
        if (wasUnfinished)
        {
            session.Messages.Status("Finished the merge that git had left unfinished.");
        }

        foreach (var name in merge?.Survivors ?? [])
        {
            session.Messages.Warn(
                $"'{name}' was changed on one side, and deleted or renamed on the other. "
                    + "The changed entry was kept."
            );
        }

        foreach (var name in merge?.Unreadable ?? [])
        {
            session.Messages.Warn($"One side's version of '{name}' cannot be read, and was passed over.");
        }

        foreach (var name in merge?.Conflicts ?? [])
        {
            session.Messages.Warn(
                $"Conflict: '{name}' was changed on both sides, and both versions were kept. "
                    + "See 'foostore conflicts', then 'foostore resolve'."
            );
        }

        return merge?.Conflicts.Count > 0 ? Failure.SyncIncomplete : null;
    }
}
