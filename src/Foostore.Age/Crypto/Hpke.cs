namespace Foostore.Age.Crypto;

/// <summary>
/// The key schedule of HPKE's base mode (RFC 9180, section 5.1) for HKDF-SHA256 and ChaCha20-Poly1305.
/// </summary>
internal static class Hpke
{
    private const int Size = Primitives.HashSize;

    public static ReadOnlySpan<byte> XWing => [0x64, 0x7a];

    public static ReadOnlySpan<byte> P256 => [0, 0x10];

    /// <param name="kem"><see cref="XWing"/> or <see cref="P256"/>.</param>
    public static void Schedule(
        ReadOnlySpan<byte> kem,
        ReadOnlySpan<byte> sharedSecret,
        ReadOnlySpan<byte> info,
        Span<byte> key,
        Span<byte> nonce
    )
    {
        // The version label and the suite: the KEM, KDF 1, AEAD 3.
        ReadOnlySpan<byte> prefix = [.. "HPKE-v1HPKE"u8, .. kem, 0, 1, 0, 3];
        Span<byte> context = stackalloc byte[1 + Size + Size];
        context[0] = 0;
        Primitives.HkdfExtract([.. prefix, .. "psk_id_hash"u8], [], context[1..]);
        Primitives.HkdfExtract([.. prefix, .. "info_hash"u8, .. info], [], context[(1 + Size)..]);

        Span<byte> secret = stackalloc byte[Size];
        Primitives.HkdfExtract([.. prefix, .. "secret"u8], sharedSecret, secret);
        Primitives.HkdfExpand(secret, [0, (byte)key.Length, .. prefix, .. "key"u8, .. context], key);
        Primitives.HkdfExpand(secret, [0, (byte)nonce.Length, .. prefix, .. "base_nonce"u8, .. context], nonce);
        Primitives.Wipe(secret);
    }

    /// <summary>The shared secret of DHKEM(P-256), from the agreement and both public keys (section 4.1).</summary>
    public static void P256Secret(ReadOnlySpan<byte> agreed, ReadOnlySpan<byte> publicKeys, Span<byte> sharedSecret)
    {
        ReadOnlySpan<byte> prefix = [.. "HPKE-v1KEM"u8, .. P256];
        byte[] labelled = [.. prefix, .. "eae_prk"u8, .. agreed];
        Primitives.HkdfSha256(labelled, [], [0, Size, .. prefix, .. "shared_secret"u8, .. publicKeys], sharedSecret);
        Primitives.Wipe(labelled);
    }
}
