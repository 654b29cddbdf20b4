using Foostore.Git;
using Foostore.Stores.Transactions;

namespace Foostore.Stores;

/// <summary>Tells what a folder holds.</summary>
internal static class StoreFormats
{
    public const string VaultMarker = "vault.json";
    public const string KeyringFile = "keyring.age";

    /// <summary>
    /// The last commit that this device verified. As a ref it also keeps that commit from being pruned.
    /// </summary>
    public const string VerifiedRef = "refs/foostore/verified";

    public const string PinFile = "pin";

    /// <summary>
    /// Also finishes a write that was cut short. A folder that was once a vault stays one, whatever was done to it.
    /// </summary>
    public static StoreFormat Detect(string root)
    {
        if (!Directory.Exists(root))
        {
            if (File.Exists(root))
            {
                throw FoostoreException.Failed(
                    $"data_dir names the file {root}, not a folder. Correct the configuration."
                );
            }

            return StoreFormat.None;
        }

        using var repository = Repository.TryOpen(root);
        if (repository is not null)
        {
            Transaction.Settle(repository);
        }

        if (HasVaultFiles(root) || WasVault(repository))
        {
            return StoreFormat.Vault;
        }

        var hasFiles = Directory.EnumerateFileSystemEntries(root).Any(path => Path.GetFileName(path) != ".git");
        if (hasFiles || repository?.Head is not null)
        {
            return StoreFormat.Classic;
        }

        return repository is null ? StoreFormat.None : StoreFormat.EmptyRepository;
    }

    private static bool HasVaultFiles(string root) =>
        Path.Exists(Path.Combine(root, VaultMarker)) || Path.Exists(Path.Combine(root, KeyringFile));

    private static bool WasVault(Repository? repository) =>
        repository is not null
        && (File.Exists(repository.StatePath(PinFile)) || repository.ReadRef(VerifiedRef) is not null);
}
