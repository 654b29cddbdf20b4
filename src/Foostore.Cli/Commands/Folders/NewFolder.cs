using Foostore.Cli.Background;
using Foostore.Stores.Sharing;

namespace Foostore.Cli.Commands.Folders;

/// <summary>The steps that <c>share</c> and <c>join</c> have in common.</summary>
internal static class NewFolder
{
    public static void RequireRoom(StoreTree tree, string folder)
    {
        if (tree.Folders.FirstOrDefault(part => FolderName.Overlap(part.Folder, folder)) is { } other)
        {
            throw FoostoreException.Refused(
                $"There is already the shared folder '{other.Folder}'. One cannot lie in another, or differ from it "
                    + "only by letter case or accents. Choose another name, or see 'foostore folder leave'."
            );
        }
    }

    /// <summary>
    /// Makes the name readable without the own vault, and tells the user's other devices unless they know already.
    /// </summary>
    public static void Record(StoreTree tree, SharedPart part)
    {
        part.Mount.WriteName(part.Folder, tree.Own.Vault, part.Vault);
        var keyring = part.Vault.Current.Keyring;
        var known = tree.Records.Latest().Find(record => record.Vault == keyring.VaultId);
        if (known?.Folder != part.Folder && part.Remote is { } remote)
        {
            var fingerprint = keyring.Newest.Fingerprint;
            tree.Records.Save(new FolderRecord(part.Folder, remote, keyring.VaultId, fingerprint, keyring.Keys.Count));
        }
    }

    public static FoostoreException NeedsUrl(string verb, string folder) =>
        FoostoreException.Refused($"URL is missing. Usage: foostore folder {verb} {FolderWords.Argument(folder)} URL");
}
