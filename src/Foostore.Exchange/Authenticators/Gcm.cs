using System.Security.Cryptography;

namespace Foostore.Exchange.Authenticators;

/// <summary>AES-256-GCM, as the authenticator apps use it.</summary>
internal static class Gcm
{
    private const int KeyLength = 32;
    private const int NonceLength = 12;
    private const int TagLength = 16;

    /// <summary>Null if the key does not fit. Parts of a wrong length are a <see cref="FormatException"/>.</summary>
    /// <param name="box">The ciphertext, then the tag.</param>
    public static byte[]? Open(byte[] key, byte[] nonce, ReadOnlySpan<byte> box)
    {
        if (key.Length != KeyLength || nonce.Length != NonceLength || box.Length < TagLength)
        {
            throw new FormatException();
        }

        using var cipher = new AesGcm(key, TagLength);
        var content = new byte[box.Length - TagLength];
        try
        {
            cipher.Decrypt(nonce, box[..^TagLength], box[^TagLength..], content);
            return content;
        }
        catch (AuthenticationTagMismatchException)
        {
            return null;
        }
    }
}
