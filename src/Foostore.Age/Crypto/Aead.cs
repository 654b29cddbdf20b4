namespace Foostore.Age.Crypto;

/// <summary>ChaCha20-Poly1305 with no associated data.</summary>
internal static unsafe class Aead
{
    public const int KeySize = 32;
    public const int NonceSize = 12;
    public const int TagSize = 16;

    public static void Seal(
        ReadOnlySpan<byte> key,
        ReadOnlySpan<byte> nonce,
        ReadOnlySpan<byte> plaintext,
        Span<byte> ciphertext
    ) =>
        Primitives.Require(
            Sodium.crypto_aead_chacha20poly1305_ietf_encrypt(
                ciphertext[..(plaintext.Length + TagSize)],
                null,
                plaintext,
                (ulong)plaintext.Length,
                null,
                0,
                null,
                nonce[..NonceSize],
                key[..KeySize]
            )
        );

    public static bool TryOpen(
        ReadOnlySpan<byte> key,
        ReadOnlySpan<byte> nonce,
        ReadOnlySpan<byte> ciphertext,
        Span<byte> plaintext
    ) =>
        ciphertext.Length >= TagSize
        && Sodium.crypto_aead_chacha20poly1305_ietf_decrypt(
            plaintext[..(ciphertext.Length - TagSize)],
            null,
            null,
            ciphertext,
            (ulong)ciphertext.Length,
            null,
            0,
            nonce[..NonceSize],
            key[..KeySize]
        ) == 0;
}
