using Foostore.Cli.Background;
using Foostore.Cli.Commands.Syncing;
using Foostore.Cli.Unlocking;
using Foostore.Git.Running;
using Foostore.Stores;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Folders;

/// <param name="typedUrl">Null to take it from the record that another device left.</param>
internal sealed class FolderJoinCommand(Session session, string folder, string? typedUrl, string? typedFingerprint)
{
    private bool isVouchedFor;

    public static Verb Build(Session session)
    {
        var folder = Parameters.Required("FOLDER", "Where it appears in your store; any name that you like");
        var url = Parameters.Optional("URL", "The folder's remote; leave it out if another of your devices has joined");
        var fingerprint = Parameters.Value("--fingerprint", "F", "What 'member add' printed; rules out a substitute");
        const string Example = "foostore folder join family ssh://nas/~/family.git";
        return new Verb("join", "Fetch a folder that is shared with you", Example) { folder, url, fingerprint }.Runs(
            parsed =>
            {
                var remote = parsed.GetValue(url) is { } typed ? Parameters.LocalPath(typed) : null;
                var expected = parsed.GetValue(fingerprint) is { } digits ? Fingerprints.Parse(digits) : null;
                new FolderJoinCommand(
                    session,
                    FolderName.Parse(parsed.GetRequiredValue(folder)),
                    remote,
                    expected
                ).Run();
            }
        );
    }

    /// <summary>With "NAME::ADDRESS", git starts a program of that name. Only the user may ask for that.</summary>
    private static string RemoteOf(FolderRecord record) =>
        record.Remote.Split('/')[0].Contains("::", StringComparison.Ordinal)
            ? throw FoostoreException.Refused(
                $"The recorded address of '{record.Folder}' would have git start another program. "
                    + "If you trust what 'foostore folder ls' shows, give it as URL."
            )
            : record.Remote;

    private void Run()
    {
        var access = session.Access;
        access.RefuseClassic();
        if (!access.Unlocker.HasKeyFile)
        {
            throw FoostoreException.Refused(
                "This device has no key yet. Run 'foostore key new', and have a member give its output to "
                    + "'foostore member add LABEL KEY --folder FOLDER' and sync."
            );
        }

        using (new StoreMaker(access, session.Messages).Lock())
        {
            if (access.Exists)
            {
                Fetch(access.Tree());
            }
            else
            {
                FetchIntoNewVault();
            }
        }

        var part = SharedFolders.Named(session, folder);
        NewFolder.Record(access.Tree(), part);
        var fingerprint = Fingerprints.Display(part.Vault.Current.Key.Fingerprint);
        session.Messages.Status(
            isVouchedFor
                ? $"Joined '{folder}'. The fingerprint matches."
                : $"Joined '{folder}'. Its fingerprint is {fingerprint}. "
                    + "Check that 'foostore folder ls' prints the same for a member before you store anything there."
        );
        FolderNews.TellOfOutsiders(session, part);
        FolderNews.Of(session).ForEach(session.Messages.Warn);
    }

    /// <summary>The own vault holds the folder's name. If the join fails, none is left to stand in a clone's way.</summary>
    private void FetchIntoNewVault()
    {
        var (access, place) = (session.Access, session.Settings.DataDir);
        if (Directory.Exists(place) && Directory.EnumerateFileSystemEntries(place).Any())
        {
            throw FoostoreException.Refused($"There is an empty repository in {place}. Run 'foostore init' first.");
        }

        var self = new StoreMaker(access, session.Messages).Self;
        NewStoreFolder.Create(place, root =>
        {
            VaultStore.Create(root, self);
            using var own = new VaultStore(root, () => access.Unlocker.Key);
            Fetch(new StoreTree(own, _ => throw new InvalidOperationException("A new vault has no folder.")));
        });
        session.Messages.Status($"Made an empty vault of your own in {place}, in which the folder appears.");
    }

    private void Fetch(StoreTree tree)
    {
        NewFolder.RequireRoom(tree, folder);
        var record = tree.NotJoined().Find(record => record.Folder == folder);
        var remote = typedUrl ?? RemoteOf(record ?? throw NewFolder.NeedsUrl("join", folder));
        var expected = typedFingerprint ?? record?.Fingerprint;
        isVouchedFor = expected is not null;
        var known = tree.Folders.Select(FolderNews.KeyringOf).Append(tree.Own.Vault.Current.Keyring).ToList();
        session.Messages.Status($"Fetching {RemoteUrl.WithoutPasswords(remote)}.");
        Mount.Create(tree.Own.Vault, folder, root =>
        {
            using (session.Access.Unlocker.ShareWithChildren(remote.StartsWith("http", StringComparison.Ordinal)))
            {
                Cloner.Clone(remote, root, new SyncDialogue(session).Silence);
            }

            var id = Verify(root, expected);
            if (known.Exists(keyring => keyring?.VaultId == id))
            {
                throw FoostoreException.Refused(
                    "That is your own vault, or a folder that this device has under another name. Nothing was joined."
                );
            }
        });
    }

    /// <summary>Gives the id of the vault.</summary>
    private string Verify(string root, string? expected)
    {
        try
        {
            if (CloneCommand.Verify(session, root, expected) is null)
            {
                throw FoostoreException.Refused("That remote holds no vault, and only a vault can be a shared folder.");
            }

            using var vault = new VaultStore(root, () => session.Access.Unlocker.Key);
            return vault.Current.Keyring.VaultId;
        }
        catch (FoostoreException error) when (error.Failure == Failure.Locked)
        {
            throw FoostoreException.Locked(
                $"This device is no member of that folder, so nothing was joined. A member must give the output of "
                    + $"'foostore key show' to 'foostore member add LABEL KEY --folder {FolderWords.Argument(folder)}', and sync.",
                error
            );
        }
    }
}
