using Foostore.Cli.Background;
using Foostore.Git.Running;
using Foostore.Stores;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Commands;

/// <summary>What is amiss between the user's own vault and the shared folders, and what mends it.</summary>
internal sealed class FolderNews(StoreTree tree)
{
    private const int MostNamed = 5;

    public static List<string> Of(Session session) => session.Store is StoreTree tree ? new FolderNews(tree).All() : [];

    /// <summary>For each folder, the user's other devices and paper keys that are no members of it.</summary>
    public static void TellOfOutsiders(Session session)
    {
        foreach (var part in SharedFolders.Of(session))
        {
            TellOfOutsiders(session, part);
        }
    }

    public static void TellOfOutsiders(Session session, SharedPart part)
    {
        var members = KeyringOf(part)?.Members;
        var own = session.Access.Tree().Outline.Keyring?.Members ?? [];
        var outsiders = own.Where(member => members?.Has(member) == false).ToList();
        if (outsiders.Count > 0)
        {
            session.Messages.Warn(
                $"Of your own vault's members, {MemberNews.Labels(outsiders)} cannot open '{part.Folder}'. "
                    + $"To let one in: foostore member add LABEL --folder {FolderWords.Argument(part.Folder)}"
            );
        }
    }

    /// <summary>Null for a folder that cannot be opened, which every command reports by itself.</summary>
    public static Keyring? KeyringOf(SharedPart part)
    {
        try
        {
            return part.Vault.Current.Keyring;
        }
        catch (Exception error) when (SharedPart.IsFault(error))
        {
            return null;
        }
    }

    private static string NotJoined(FolderRecord record)
    {
        var folder = FolderWords.Argument(record.Folder);
        return $"Another of your devices has the shared folder '{record.Folder}', at "
            + $"{RemoteUrl.WithoutPasswords(record.Remote)}, fingerprint {Fingerprints.Display(record.Fingerprint)}. "
            + "To open it, this device needs access to that remote, and must be a member: if it is none, run "
            + $"'foostore member add LABEL --folder {folder}' and 'foostore sync' there. "
            + $"Then, here: foostore folder join {folder}";
    }

    private static string Some(List<string> names)
    {
        var first = string.Join(", ", names.Take(MostNamed).Select(name => $"'{name}'"));
        return names.Count > MostNamed ? $"{first} and {names.Count - MostNamed} more" : first;
    }

    private List<string> All()
    {
        var hidden = tree.Absences()
            .Where(absence => absence.Kind == AbsenceKind.Hidden)
            .Select(absence => absence.Name)
            .ToList();
        return
        [
            .. tree.NotJoined().Select(NotJoined),
            .. tree.Folders.SelectMany(part => Of(part, hidden.FindAll(part.Covers))),
        ];
    }

    private IEnumerable<string> Of(SharedPart part, List<string> hidden)
    {
        var folder = FolderWords.Argument(part.Folder);
        if (part.Folder == part.Mount.StandInName)
        {
            yield return $"A shared folder has lost its name, and is shown as '{part.Folder}'. "
                + "Sync it, then use 'foostore folder leave' and 'foostore folder join'.";
        }

        if (tree.OwnEntriesIn(part).ConvertAll(entry => entry.Name) is [_, ..] unshared)
        {
            yield return $"In '{part.Folder}', these are your own and NOT shared: {Some(unshared)}. "
                + $"'foostore folder share {folder}' moves them in, and 'foostore mv' elsewhere.";
        }

        if (hidden.Count > 0)
        {
            yield return $"Your own entries hide the shared ones of the same name: {Some(hidden)}. "
                + "Give yours another name with 'foostore mv' to see both.";
        }

        foreach (var member in KeyringOf(part) is null ? [] : part.Lingerers.All())
        {
            yield return FolderWords.Lingering(part.Folder, member);
        }
    }
}
