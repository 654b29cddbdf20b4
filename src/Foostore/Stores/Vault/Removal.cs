namespace Foostore.Stores.Vault;

/// <summary>
/// A keyring's record that a member was left out of a new key. Whoever has that key knows of the removal.
/// </summary>
internal sealed record Removal(string KeyDigest, string Fingerprint);
