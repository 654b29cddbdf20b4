using System.Text;
using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Files;
using Foostore.Git;
using Foostore.Stores.Vault;

namespace Foostore.Stores.Sharing;

/// <summary>
/// A shared folder that this device has joined: its vault, and beside that its name, encrypted. Both lie in the local
/// state of the user's own vault, so nothing that arrives by sync can add, move or take away one.
/// </summary>
internal sealed record Mount(string Place)
{
    private const int IdLength = 16;

    /// <summary>Random, so that the disk shows no name.</summary>
    public string Id => Path.GetFileName(Place);

    public string Root => Path.Combine(Place, "store");

    /// <summary>What the folder is called if its name is lost, so that its entries stay within reach.</summary>
    public string StandInName => $"unnamed-{Id}/";

    private string NameFile => Path.Combine(Place, "name.age");

    /// <summary>It needs no key.</summary>
    public static List<Mount> AllIn(Repository own) =>
        [.. Places(own).Where(IsWhole).Select(place => new Mount(place))];

    /// <summary>It appears whole or not at all. The caller keeps others from making one meanwhile.</summary>
    /// <param name="build">Makes the vault in the folder that it is given.</param>
    public static Mount Create(VaultStore own, string folder, Action<string> build)
    {
        foreach (var leftover in Places(own.Repository).Where(place => !IsWhole(place)))
        {
            NewStoreFolder.Delete(leftover);
        }

        Span<byte> id = stackalloc byte[IdLength / 2];
        Primitives.RandomBytes(id);
        var mount = new Mount(Path.Combine(Shelf(own.Repository), Convert.ToHexStringLower(id)));
        NewStoreFolder.Create(mount.Place, place =>
        {
            var partial = new Mount(place);
            build(partial.Root);
            partial.WriteName(folder, own);
        });
        return mount;
    }

    /// <summary>Each of these vaults can then read it.</summary>
    public void WriteName(string folder, params VaultStore[] readers)
    {
        var keys = readers.Select(vault => vault.Current.Key.Identity.Recipient);
        AtomicFile.Write(NameFile, AgeFile.Encrypt(Encoding.UTF8.GetBytes(folder), [.. keys]));
    }

    /// <summary>Null if that keyring does not open it, or it is lost.</summary>
    public string? ReadName(Keyring keyring)
    {
        try
        {
            var file = SmallFiles.TryReadAll(NameFile) ?? [];
            var folder = Encoding.UTF8.GetString(AgeFile.Decrypt(file, [.. keyring.Keys.Select(key => key.Identity)]));
            return FolderName.IsAllowed(folder) ? folder : null;
        }
        catch (Exception error) when (error is AgeException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string Shelf(Repository own) => own.StatePath("folders");

    private static string[] Places(Repository own) =>
        Directory.Exists(Shelf(own)) ? Directory.GetDirectories(Shelf(own)) : [];

    private static bool IsWhole(string place) => Path.GetFileName(place).Length == IdLength;
}
