using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>A commit whose seal was verified, with the keyring that it holds.</summary>
internal sealed record Snapshot(Commit Commit, Keyring Keyring)
{
    public StoreKey Key => Keyring.Newest;
}
