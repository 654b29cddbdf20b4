using System.Security.Cryptography;

namespace Foostore.Age.Crypto;

/// <summary>
/// <see cref="Aead"/> by the system's OpenSSL, which is faster on long runs but takes milliseconds to load.
/// For one thread at a time.
/// </summary>
internal sealed class BulkAead(ChaCha20Poly1305 cipher) : IDisposable
{
    private static readonly Lazy<bool> IsAvailable = new(() =>
        OperatingSystem.IsLinux() && !SystemOpenSsl.IsMissing && ChaCha20Poly1305.IsSupported
    );

    /// <summary>Null where there is no OpenSSL, or its policy forbids this cipher.</summary>
    public static BulkAead? TryCreate(ReadOnlySpan<byte> key)
    {
        try
        {
            return IsAvailable.Value ? new BulkAead(new ChaCha20Poly1305(key)) : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    public void Seal(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext, Span<byte> ciphertext) =>
        cipher.Encrypt(
            nonce,
            plaintext,
            ciphertext[..plaintext.Length],
            ciphertext.Slice(plaintext.Length, Aead.TagSize)
        );

    public bool TryOpen(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> ciphertext, Span<byte> plaintext)
    {
        if (ciphertext.Length < Aead.TagSize)
        {
            return false;
        }

        try
        {
            cipher.Decrypt(
                nonce,
                ciphertext[..^Aead.TagSize],
                ciphertext[^Aead.TagSize..],
                plaintext[..(ciphertext.Length - Aead.TagSize)]
            );
            return true;
        }
        catch (CryptographicException)
        {
            return false;
        }
    }

    public void Dispose() => cipher.Dispose();
}
