using System.Security.Cryptography;

namespace Foostore.Exchange.OpenSsl;

/// <summary>
/// The output of <c>openssl enc</c>, in binary form: an optional header with the salt, then whole blocks.
/// </summary>
internal sealed class OpenSslFile
{
    public const string BlowfishHint = " Blowfish is read only with --cipher bf-cbc.";

    private const int HeaderLength = 16;
    private const int SampleLength = 4096;
    private const int CopyLength = 256 * 1024;

    private readonly Stream file;
    private readonly int start;
    private readonly byte[] head;
    private readonly byte[] tail;

    /// <param name="file">Must be able to seek. It stays the caller's.</param>
    /// <param name="named">The cipher, if the user has said which.</param>
    public OpenSslFile(Stream file, OpenSslCipher? named = null)
    {
        this.file = file;
        var block = (named ?? OpenSslCipher.Usual).BlockSize;
        var first = ReadAt(0, HeaderLength);
        Salt = first.AsSpan().StartsWith(Mark) ? first[Mark.Length..] : null;
        start = Salt is null ? 0 : HeaderLength;
        if (file.Length % block != 0 || file.Length <= start)
        {
            throw Salt is null
                ? NotEncrypted()
                : FoostoreException.Damaged(
                    "This OpenSSL file does not end on a whole block. It is cut short, "
                        + "or was made with a stream cipher or -saltlen, which only openssl itself reads."
                        + (named is null && file.Length % BlowfishDecryptor.BlockSize == 0 ? BlowfishHint : "")
                );
        }

        head = ReadAt(start, SampleLength);
        tail = ReadAt(Math.Max(start, file.Length - (2 * block)), 2 * block);
    }

    public static ReadOnlySpan<byte> Mark => "Salted__"u8;

    /// <summary>Null without a header.</summary>
    public byte[]? Salt { get; }

    public static FoostoreException NotEncrypted() =>
        FoostoreException.Refused(
            "This is neither an age file nor an OpenSSL file with an AES block cipher. "
                + "Is it the right file, and still encrypted?"
                + BlowfishHint
        );

    /// <summary>What <c>openssl enc -aes-256-cbc</c> writes under a password.</summary>
    public static void Encrypt(Stream plaintext, Stream output, byte[] password, Derivation derivation)
    {
        var salt = RandomNumberGenerator.GetBytes(OpenSslOptions.SaltSize);
        var material = derivation.Derive(password, salt);
        output.Write([.. Mark, .. salt]);
        Encrypt(plaintext, output, material);
        CryptographicOperations.ZeroMemory(material);
    }

    /// <summary>What it writes with <c>-K</c> and <c>-iv</c>: blocks with no header.</summary>
    public static void Encrypt(Stream plaintext, Stream output, byte[] material) =>
        Copy(plaintext, output, OpenSslCipher.Usual.Transform(material, encrypt: true));

    /// <summary>Decrypts only the two ends, so a try costs the same for a file of any size.</summary>
    public Trial Try(OpenSslCipher cipher, byte[] material)
    {
        var padding = Evidence.PaddingLength(DecryptBlocks(cipher, material, tail).AsSpan(^cipher.BlockSize));
        var isWhole = head.Length == file.Length - start;
        var sample = DecryptBlocks(cipher, material, head).AsSpan(..^(isWhole ? padding : 0));
        var rest = sample[Math.Min(cipher.BlockSize, sample.Length)..];
        var startsWrong =
            rest.Length >= 2 * OpenSslCipher.AesBlockSize
            && Evidence.IsText(rest, isWhole)
            && !Evidence.IsText(sample, isWhole);
        return new Trial(cipher, material, padding, Evidence.InContent(sample, isWhole), startsWrong);
    }

    public void Decrypt(Trial key, Stream output)
    {
        file.Position = start;
        Copy(file, output, key.Cipher.Transform(key.Material, encrypt: false));
    }

    private static void Copy(Stream input, Stream output, ICryptoTransform transform)
    {
        using (transform)
        {
            using var transformed = new CryptoStream(input, transform, CryptoStreamMode.Read, leaveOpen: true);
            transformed.CopyTo(output, CopyLength);
        }
    }

    private static byte[] DecryptBlocks(OpenSslCipher cipher, byte[] material, byte[] blocks)
    {
        using var transform = cipher.Transform(material, encrypt: false, PaddingMode.None);
        return transform.TransformFinalBlock(blocks, 0, blocks.Length);
    }

    private byte[] ReadAt(long position, int length)
    {
        var bytes = new byte[length];
        file.Position = position;
        return bytes[..file.ReadAtLeast(bytes, length, throwOnEndOfStream: false)];
    }
}
