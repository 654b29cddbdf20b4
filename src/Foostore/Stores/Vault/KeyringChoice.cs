using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>The keyring for a new commit, with the file that holds it; null if it has yet to be written.</summary>
internal sealed record KeyringChoice(Keyring Keyring, TreeItem? File = null);
