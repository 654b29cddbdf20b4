using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>A keyring with the file that holds it.</summary>
internal sealed record StoredKeyring(Keyring Keyring, TreeItem File)
{
    /// <summary>That of a commit whose keyring is known to open.</summary>
    public static StoredKeyring Of(VaultStore vault, Commit commit) =>
        new(vault.Keyrings.TryOpen(commit)!, vault.Keyrings.FileIn(commit)!.Value);
}
