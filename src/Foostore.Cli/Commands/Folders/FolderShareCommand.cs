using Foostore.Age.Keys;
using Foostore.Cli.Background;
using Foostore.Cli.Commands.Syncing;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Folders;

internal static class FolderShareCommand
{
    public const string Example = "foostore folder share family ssh://nas/~/family.git";

    public static Verb Build(Session session)
    {
        var folder = Parameters.Required("FOLDER", "A folder of the store; it may be empty");
        var url = Parameters.Optional("URL", "A new, empty git repository; leave it out for a folder that is shared");
        const string Summary = "Give a folder its own vault and remote, and move its entries there";
        return new Verb("share", Summary, Example) { folder, url }.Reports(parsed =>
        {
            var remote = parsed.GetValue(url) is { } typed ? RemoteUrl.Anchored(Parameters.LocalPath(typed)) : null;
            return Share(session, parsed.GetRequiredValue(folder), remote);
        });
    }

    private static Failure? Share(Session session, string typed, string? remote)
    {
        var folder = FolderName.Parse(typed);
        session.Access.RequireOwner();
        var tree = session.Access.Tree();
        if (tree.Own.List().Problems is [var problem, ..])
        {
            throw FoostoreException.Damaged($"{problem} Until then, a folder cannot be moved whole.");
        }

        var part = SharedFolders.Find(session, folder);
        if (part is null)
        {
            Create(session, tree, folder, remote ?? throw NewFolder.NeedsUrl("share", folder));
            part = SharedFolders.Named(session, folder);
        }
        else if (remote is not null && remote != part.Remote)
        {
            throw FoostoreException.Refused(
                $"'{folder}' is shared already, at another address. "
                    + $"'foostore remote add NAME URL --folder {FolderWords.Argument(folder)}' gives it a second one."
            );
        }

        NewFolder.Record(tree, part);
        var moved = MovingIn.Run(tree, part);
        var outcome = session.InPart(part, () => SyncCommand.SyncPart(session, new SyncOptions()));
        Report(session, part, moved);
        return outcome;
    }

    private static void Create(Session session, StoreTree tree, string folder, string remote)
    {
        using var making = new StoreMaker(session.Access, session.Messages).Lock();
        NewFolder.RequireRoom(tree, folder);
        if (tree.NotJoined().Find(record => FolderName.Overlap(record.Folder, folder)) is { } elsewhere)
        {
            throw FoostoreException.Refused(
                $"Another of your devices has the shared folder '{elsewhere.Folder}'. "
                    + "'foostore folder join' opens it here, and 'foostore folder leave' forgets it."
            );
        }

        RequireUnused(session, tree, remote);
        Mount.Create(tree.Own.Vault, folder, root => MakeVault(session, tree.Own.Vault, root, remote));
    }

    /// <summary>One that has never been synced is still empty, and only its address tells.</summary>
    private static void RequireUnused(Session session, StoreTree tree, string remote)
    {
        var own = new Remotes(tree.Own.Vault.Repository).List().Select(known => known.Url);
        var used = own.Concat(session.Settings.SyncRepos ?? []).Concat(tree.Folders.Select(part => part.Remote));
        if (used.Any(url => url?.TrimEnd('/') == remote.TrimEnd('/')))
        {
            throw NotEmpty(remote);
        }
    }

    /// <summary>
    /// The own vault's members could read these entries so far, and the paper key must not lose them. One whose
    /// arrival nobody has seen here stays out.
    /// </summary>
    private static void MakeVault(Session session, VaultStore own, string root, string remote)
    {
        var keyring = own.Current.Keyring;
        var self = own.OwnMember ?? new StoreMaker(session.Access, session.Messages).Self;
        VaultStore.Create(root, self);
        using var vault = new VaultStore(root, () => session.Access.Unlocker.Key);
        RequireEmpty(session, vault.Repository, remote);
        var others = keyring.Members.Except(new MemberNotes(own.Repository).Unseen(keyring));
        foreach (var member in Roster.Usable(others.Prepend(self), self.Kind).Skip(1))
        {
            vault.AddMember(member.Label, KeyRecipient.Parse(member.Recipient));
        }
    }

    private static void RequireEmpty(Session session, Repository repository, string remote)
    {
        var remotes = new Remotes(repository, new SyncDialogue(session).Silence);
        remotes.Add(Cloner.RemoteName, remote);
        RemoteBranch branch;
        try
        {
            using var lent = session.Access.Unlocker.ShareWithChildren(remotes.MayAskForPassword([]));
            branch = remotes.Fetch(Cloner.RemoteName);
        }
        catch (FoostoreException error)
        {
            throw FoostoreException.Failed(
                $"{RemoteUrl.WithoutPasswords(remote)} could not be fetched, so nothing was shared: {error.Message}",
                error
            );
        }

        if (branch.Head is not null)
        {
            throw NotEmpty(remote);
        }
    }

    private static FoostoreException NotEmpty(string remote) =>
        FoostoreException.Refused(
            $"{RemoteUrl.WithoutPasswords(remote)} is in use, so nothing was shared. A shared folder needs an empty "
                + "repository of its own. If somebody has shared a folder there, use 'foostore folder join'."
        );

    private static void Report(Session session, SharedPart part, int moved)
    {
        var folder = FolderWords.Argument(part.Folder);
        var fingerprint = Fingerprints.Display(part.Vault.Current.Key.Fingerprint);
        session.Messages.Status(
            $"Moved {Plural.Of(moved, "entry")} into the shared folder '{part.Folder}', without earlier versions. "
                + $"Its fingerprint is {fingerprint}."
        );
        session.Messages.Status($"To let somebody in: foostore member add LABEL KEY --folder {folder}");
        session.Messages.Status($"On your other devices, after a sync here and there: foostore folder join {folder}");
        FolderNews.TellOfOutsiders(session, part);
        if (session.Access.Tree().OwnEntriesIn(part) is [_, ..] left)
        {
            session.Messages.Warn(
                "These stay your own, since they are closed files or the folder has another version:"
                    + string.Concat(left.Select(entry => $"\n  {entry.Name}"))
            );
        }
    }
}
