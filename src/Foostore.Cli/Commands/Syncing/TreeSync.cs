using Foostore.Stores.Sharing;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>Syncs every part: the user's own store first, which may bring word of folders and removals.</summary>
internal static class TreeSync
{
    public static Failure? Run(Session session, SyncOptions options, string? acceptable = null)
    {
        var own = SyncCommand.SyncPart(session, options, acceptable);

        // Accepting a head and leaving out a file are meant for one part.
        var plain = new SyncOptions { PullsOnly = options.PullsOnly };
        var folders = SharedFolders.ForEach(session, _ => SyncCommand.SyncPart(session, plain));
        if (!options.PullsOnly && UpdateRecords(session) && own is null)
        {
            own = SyncCommand.SyncPart(session, plain);
        }

        FolderNews.Of(session).ForEach(session.Messages.Warn);
        return folders is null ? own : new[] { own, folders }.Min();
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

        var records = tree.Records.Latest();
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
}
