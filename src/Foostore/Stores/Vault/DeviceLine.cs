using System.Buffers.Text;
using System.Text;
using System.Text.Unicode;
using Foostore.Age.Crypto;
using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>
/// The line before a commit's seal, <c>Device: BASE64</c>, which says what member made it. All such lines have one
/// length and a random nonce, so without the store key two commits of one device look like those of two.
/// </summary>
internal static class DeviceLine
{
    private const int DigestLength = 16;
    private const int LabelRoom = 112;
    private const int PlainLength = DigestLength + LabelRoom;
    private const int BoxLength = Aead.NonceSize + PlainLength + Aead.TagSize;
    private const int EncodedLength = BoxLength / 3 * 4;

    private static ReadOnlySpan<byte> Start => "\nDevice: "u8;

    public static string Compose(Member maker, StoreKey key)
    {
        var plaintext = new byte[PlainLength];
        Convert.FromHexString([.. maker.KeyDigest.Where(char.IsAsciiHexDigit)]).CopyTo(plaintext, 0);

        // A label that is too long ends with the last character that fits.
        Utf8.FromUtf16(maker.Label, plaintext.AsSpan(DigestLength), out _, out _);

        var box = new byte[BoxLength];
        var nonce = box.AsSpan(0, Aead.NonceSize);
        Primitives.RandomBytes(nonce);
        using var lineKey = LineKey(key);
        Aead.Seal(lineKey.Span, nonce, plaintext, box.AsSpan(Aead.NonceSize));
        return $"Device: {Convert.ToBase64String(box)}\n";
    }

    /// <summary>Null if the commit has no such line, or none that opens with the key that sealed it.</summary>
    public static (string KeyDigest, string Label)? Read(Commit commit, StoreKey key)
    {
        var at = commit.Bytes.AsSpan().LastIndexOf(Start);
        if (at < 0 || commit.Bytes.Length < at + Start.Length + EncodedLength)
        {
            return null;
        }

        var box = new byte[BoxLength];
        Base64.DecodeFromUtf8(commit.Bytes.AsSpan(at + Start.Length, EncodedLength), box, out _, out _);
        var plaintext = new byte[PlainLength];
        using var lineKey = LineKey(key);
        if (!Aead.TryOpen(lineKey.Span, box.AsSpan(0, Aead.NonceSize), box.AsSpan(Aead.NonceSize), plaintext))
        {
            return null;
        }

        var digest = Fingerprints.Display(Convert.ToHexStringLower(plaintext, 0, DigestLength));
        return (digest, Encoding.UTF8.GetString(plaintext, DigestLength, LabelRoom).TrimEnd('\0'));
    }

    private static SecretBuffer LineKey(StoreKey key)
    {
        var lineKey = new SecretBuffer(Aead.KeySize);
        Primitives.HkdfSha256(key.Identity.Secret, [], "foostore/2 device"u8, lineKey.Span);
        return lineKey;
    }
}
