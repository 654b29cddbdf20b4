using System.Text;
using Foostore.Age.Crypto;
using Foostore.Age.Keys;

namespace Foostore.Stores.Vault;

/// <summary>One generation's key, and the keys derived from it. Its public half is a secret too.</summary>
internal sealed class StoreKey : IDisposable
{
    public const int IdLength = 16;

    private const int KeyLength = 32;

    private readonly SecretBuffer derived = new(3 * KeyLength);

    /// <summary>Owns the identity.</summary>
    public StoreKey(KeyIdentity identity)
    {
        Identity = identity;
        Span<byte> fingerprint = stackalloc byte[IdLength];
        Primitives.HkdfSha256(identity.Secret, [], "foostore/2 name"u8, derived.Span[..KeyLength]);
        Primitives.HkdfSha256(identity.Secret, [], "foostore/2 seal"u8, derived.Span[KeyLength..^KeyLength]);
        Primitives.HkdfSha256(identity.Secret, [], "foostore/2 conflict"u8, derived.Span[^KeyLength..]);
        Primitives.HkdfSha256(identity.Secret, [], "foostore/2 fingerprint"u8, fingerprint);
        Fingerprint = Convert.ToHexStringLower(fingerprint);
    }

    public KeyIdentity Identity { get; }

    /// <summary>Names the key without giving anything of it away.</summary>
    public string Fingerprint { get; }

    public ReadOnlySpan<byte> SealKey => derived.Span[KeyLength..^KeyLength];

    public ReadOnlySpan<byte> ConflictKey => derived.Span[^KeyLength..];

    /// <summary>The 32 hex digits that make an entry's path.</summary>
    public string IdOf(string name)
    {
        Span<byte> tag = stackalloc byte[32];
        Primitives.HmacSha256(derived.Span[..KeyLength], Encoding.UTF8.GetBytes(name), tag);
        return Convert.ToHexStringLower(tag[..IdLength]);
    }

    public void Dispose()
    {
        Identity.Dispose();
        derived.Dispose();
    }
}
