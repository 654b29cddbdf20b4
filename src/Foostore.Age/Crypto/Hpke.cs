namespace Foostore.Age.Crypto;

/// <summary>
/// The key schedule of HPKE's base mode (RFC 9180, section 5.1) for X-Wing, HKDF-SHA256 and ChaCha20-Poly1305.
/// </summary>
internal static class Hpke
{
    private const int Size = Primitives.HashSize;

    /// <summary>The version label and the suite: KEM 0x647a, KDF 1, AEAD 3.</summary>
    private static ReadOnlySpan<byte> Prefix => "HPKE-v1HPKE\x64\x7a\0\x01\0\x03"u8;

    public static void Schedule(
        ReadOnlySpan<byte> sharedSecret,
        ReadOnlySpan<byte> info,
        Span<byte> key,
        Span<byte> nonce
    )
    {
        Span<byte> context = stackalloc byte[1 + Size + Size];
        context[0] = 0;
        Primitives.HkdfExtract([.. Prefix, .. "psk_id_hash"u8], [], context[1..]);
        Primitives.HkdfExtract([.. Prefix, .. "info_hash"u8, .. info], [], context[(1 + Size)..]);

        Span<byte> secret = stackalloc byte[Size];
        Primitives.HkdfExtract([.. Prefix, .. "secret"u8], sharedSecret, secret);
        Primitives.HkdfExpand(secret, [0, (byte)key.Length, .. Prefix, .. "key"u8, .. context], key);
        Primitives.HkdfExpand(secret, [0, (byte)nonce.Length, .. Prefix, .. "base_nonce"u8, .. context], nonce);
        Primitives.Wipe(secret);
    }
}
