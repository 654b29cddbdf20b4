using Foostore.Stores.Sharing;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>Syncs every part: the user's own store first, which may bring word of folders and removals.</summary>
internal sealed class TreeSync(Session session)
{
    /// <summary>Longer than a sync waits for one remote, so that the others have been heard by then.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(3);

    private readonly List<Failure?> faults = [];

    public static Failure? Run(Session session, SyncOptions options, string? acceptable = null)
    {
        _ = session.Access.OpenForSync();
        var outcome = SharedFolders.Of(session) is [_, ..] folders
            ? new TreeSync(session).SideBySide(folders, options, acceptable)
            : SyncCommand.SyncPart(session, options, acceptable);
        FolderNews.Of(session).ForEach(session.Messages.Warn);
        return outcome;
    }

    /// <summary>
    /// A member who was removed from a folder has its earlier keys, and could make a substitute that holds them. So
    /// the other devices are told the newest fingerprint. True if there was one to tell.
    /// </summary>
    public static bool UpdateRecords(Session session)
    {
        if (session.Store is not StoreTree { Folders: [_, ..] folders } tree)
        {
            return false;
        }

        var records = tree.ReadableRecords();
        var hasWritten = false;
        foreach (var keyring in folders.Select(FolderNews.KeyringOf))
        {
            var record = records.Find(record => record.Vault == keyring?.VaultId);
            if (
                record is not null
                && keyring!.Holds(record.Fingerprint)
                && keyring.Newest.Fingerprint != record.Fingerprint
            )
            {
                tree.Records.Save(
                    record with
                    {
                        Fingerprint = keyring.Newest.Fingerprint,
                        Generation = keyring.Keys.Count,
                    }
                );
                hasWritten = true;
            }
        }

        return hasWritten;
    }

    private Failure? SideBySide(IReadOnlyList<SharedPart> folders, SyncOptions options, string? acceptable)
    {
        // Accepting a head and leaving out a file are meant for one part.
        var plain = new SyncOptions { PullsOnly = options.PullsOnly };
        using var own = new PartSync(session, options, acceptable);
        List<PartSync> others = [.. folders.Select(_ => new PartSync(session, plain))];
        try
        {
            var jobs = others.Zip(folders, Guarded).Prepend(Guarded(own, folder: null));
            new Interleaving(HeadStart, () => new SyncDialogue(session).IsPrompting == true).Run(jobs);
        }
        finally
        {
            others.ForEach(sync => sync.Dispose());
        }

        var ownOutcome = own.Report.Outcome;
        if (!options.PullsOnly && UpdateRecords(session) && ownOutcome is null)
        {
            ownOutcome = SyncCommand.SyncPart(session, plain);
        }

        return others.Select(sync => sync.Report.Outcome).Concat(faults).Append(ownOutcome).Min();
    }

    private IEnumerable<Task> Guarded(PartSync sync, SharedPart? folder)
    {
        using var steps = sync.Steps().GetEnumerator();
        while (TryStep(steps, folder))
        {
            yield return steps.Current;
        }
    }

    private bool TryStep(IEnumerator<Task> steps, SharedPart? folder)
    {
        try
        {
            return folder is null ? steps.MoveNext() : session.InPart(folder, steps.MoveNext);
        }
        catch (Exception error) when (folder is null ? OwnOutline.IsDamage(error) : SharedPart.IsFault(error))
        {
            session.Messages.Warn(folder?.ProblemOf(error) ?? error.Message);
            faults.Add(Failure.Damaged);
            return false;
        }
    }
}
