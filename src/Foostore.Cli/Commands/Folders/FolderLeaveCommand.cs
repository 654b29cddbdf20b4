using Foostore.Cli.Background;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores;
using Foostore.Stores.Sharing;
using Foostore.Stores.Transactions;
using Foostore.Stores.Vault;
using Foostore.Sync;
using Foostore.Text;

namespace Foostore.Cli.Commands.Folders;

internal static class FolderLeaveCommand
{
    public static Verb Build(Session session)
    {
        var folder = Parameters.Required("FOLDER", "As 'folder ls' names it");
        var force = Parameters.Force("Leave although work that no remote has is lost");
        const string Summary = "Delete this device's copy of a shared folder; the other members keep theirs";
        return new Verb("leave", Summary, "foostore folder leave family") { folder, force }.Runs(parsed =>
        {
            session.Access.RequireOwner();
            var tree = session.Access.Tree();
            var typed = parsed.GetRequiredValue(folder);
            var elsewhere = tree.NotJoined().FindAll(record => record.Folder == FolderName.Tidy(typed));
            if (SharedFolders.Find(session, typed) is null && elsewhere is [var first, ..])
            {
                tree.Records.Remove(record => record.Folder == first.Folder);
                session.Messages.Status($"Forgot '{first.Folder}'. Your devices that have joined it keep it.");
                return;
            }

            Leave(session, tree, SharedFolders.Named(session, typed), parsed.GetValue(force));
        });
    }

    private static void Leave(Session session, StoreTree tree, SharedPart part, bool force)
    {
        var records = tree.Records.Latest().FindAll(record => tree.IsOf(record, part));
        var remote = part.Remote ?? records.FirstOrDefault()?.Remote;
        var fingerprint = FolderNews.KeyringOf(part)?.Newest.Fingerprint ?? records.FirstOrDefault()?.Fingerprint;
        Discard(part, force);
        tree.Records.Remove(record => records.Exists(left => left.Vault == record.Vault));
        session.Messages.Status(
            $"Left '{part.Folder}'. This device stays a member until another removes it, and your other devices "
                + "keep the folder until they leave it too."
        );
        if (remote is not null && fingerprint is not null)
        {
            var address = ShellWords.Join(RemoteUrl.WithoutPasswords(remote));
            session.Messages.Status(
                $"To come back: foostore folder join {FolderWords.Argument(part.Folder)} {address} "
                    + $"--fingerprint {Fingerprints.Display(fingerprint)}"
            );
        }
    }

    /// <summary>It needs no key, so that a damaged folder can be left too.</summary>
    private static void Discard(SharedPart part, bool force)
    {
        using (var repository = Repository.TryOpen(part.Root))
        {
            using var quiet = repository is null ? null : new SyncSchedule(repository).HoldBack();
            using var writers = repository is null ? null : FileLock.Wait(repository.StatePath("lock"));
            if (!force && Directory.Exists(part.Root) && !IsAllSent(repository))
            {
                throw FoostoreException.Refused(
                    $"'{part.Folder}' has, or may have, work that no remote has, so it was not left. Run "
                        + "'foostore sync'. If that cannot send it, keep what you need with 'foostore cp', and add --force."
                );
            }

            // No write may come between the look and the end. Windows cannot rename a folder with open files.
            if (!OperatingSystem.IsWindows())
            {
                NewStoreFolder.Discard(part.Mount.Place);
                return;
            }
        }

        NewStoreFolder.Discard(part.Mount.Place);
    }

    private static bool IsAllSent(Repository? repository)
    {
        try
        {
            if (repository?.Head is not { } head || Journal.IsPending(repository))
            {
                return false;
            }

            // Work that 'reset' kept is in no branch, and so on no remote.
            var kept = repository.Git.Run("for-each-ref", "refs/foostore/rescue/").Lines;
            var remotes = new Remotes(repository).List();
            return kept.Length == 0
                && remotes.Any(remote => RemoteState.SharedCommit(repository, remote.Name, head.Id) == head.Id);
        }
        catch (Exception error) when (SharedPart.IsFault(error))
        {
            return false;
        }
    }
}
