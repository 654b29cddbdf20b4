namespace Foostore.Keys.Ssh;

/// <summary>Only for an RSA key does the client choose the hash. The values are the agent protocol's flags.</summary>
internal enum RsaHash
{
    Sha1 = 0,
    Sha256 = 2,
    Sha512 = 4,
}
