using System.Security.Cryptography;
using System.Text;
using Foostore.Age.Crypto;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Paddings;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Stores.Classic;

/// <summary>
/// AES-CBC with the key from the key file and one IV, made from the PIN, for every file. Only large content goes
/// through OpenSSL, which takes longer to load than all of a store's names take to decrypt.
/// </summary>
internal sealed class ClassicCipher : IDisposable
{
    public const int BlockLength = 16;

    private readonly SecretBuffer key;
    private readonly SecretBuffer iv = new(BlockLength);

    /// <summary>Reads the key before it asks for the PIN, so that nobody types one in vain.</summary>
    public ClassicCipher(ClassicOptions options, Func<string> askPin)
    {
        key = ReadKey(options);
        var pin = askPin();
        PinLength = Encoding.UTF8.GetByteCount(pin);
        var seed = Encoding.UTF8.GetBytes(pin + pin + options.AddToIv + pin + pin);
        iv.Span.Clear();
        seed.AsSpan(0, Math.Min(seed.Length, BlockLength)).CopyTo(iv.Span);
        Array.Clear(seed);
    }

    public int PinLength { get; }

    public ReadOnlySpan<byte> Key => key.Span;

    public static bool IsPossibleLength(long length) => length > 0 && length % BlockLength == 0;

    /// <summary>The length without PKCS#7 padding, or null if the padding is not valid.</summary>
    public static int? UnpaddedLength(ReadOnlySpan<byte> padded)
    {
        var count = padded[^1];
        if (count is < 1 or > BlockLength)
        {
            return null;
        }

        return padded[^count..].ContainsAnyExcept(count) ? null : padded.Length - count;
    }

    public byte[] Encrypt(ReadOnlySpan<byte> plaintext)
    {
        var cipher = new PaddedBufferedBlockCipher(new CbcBlockCipher(AesUtilities.CreateEngine()), new Pkcs7Padding());
        cipher.Init(forEncryption: true, KeyAndIv());
        var ciphertext = new byte[cipher.GetOutputSize(plaintext.Length)];
        cipher.DoFinal(plaintext, ciphertext);
        return ciphertext;
    }

    public void Encrypt(Stream plaintext, Stream destination)
    {
        using var aes = CreateAes();
        using var encryptor = aes.CreateEncryptor();
        using var encrypting = new CryptoStream(destination, encryptor, CryptoStreamMode.Write, leaveOpen: true);
        plaintext.CopyTo(encrypting, 256 * 1024);
    }

    /// <summary>Null if the bytes are cut short or wrongly padded.</summary>
    public byte[]? TryDecrypt(ReadOnlySpan<byte> ciphertext)
    {
        if (!IsPossibleLength(ciphertext.Length))
        {
            return null;
        }

        var padded = DecryptRun(ciphertext);
        return UnpaddedLength(padded) is { } length ? padded[..length] : null;
    }

    /// <summary>Owns the source. Wrong padding shows only at the end; see <see cref="EndsWell"/>.</summary>
    public Stream Decrypt(Stream ciphertext)
    {
        using var aes = CreateAes();
        return new CryptoStream(ciphertext, aes.CreateDecryptor(), CryptoStreamMode.Read);
    }

    /// <summary>Checks the padding of a file of two blocks or more without reading it all.</summary>
    public bool EndsWell(FileStream file)
    {
        Span<byte> tail = stackalloc byte[2 * BlockLength];
        return IsPossibleLength(file.Length)
            && RandomAccess.Read(file.SafeFileHandle, tail, file.Length - tail.Length) == tail.Length
            && TryDecrypt(tail) is not null;
    }

    /// <summary>
    /// Puts the IV before a ciphertext. Many such pairs in a row decrypt in one call of
    /// <see cref="DecryptRun"/>, since CBC chains each block to the one before.
    /// </summary>
    public void CopyIvTo(Span<byte> block) => iv.Span.CopyTo(block);

    public byte[] DecryptRun(ReadOnlySpan<byte> run)
    {
        var chain = new CbcBlockCipher(AesUtilities.CreateEngine());
        chain.Init(forEncryption: false, KeyAndIv());
        var plaintext = new byte[run.Length];
        for (var at = 0; at < run.Length; at += BlockLength)
        {
            chain.ProcessBlock(run[at..], plaintext.AsSpan(at));
        }

        return plaintext;
    }

    public void Dispose()
    {
        key.Dispose();
        iv.Dispose();
    }

    private static SecretBuffer ReadKey(ClassicOptions options)
    {
        if (options.Algorithm.ToUpperInvariant() is not ("AES-128-CBC" or "AES-192-CBC" or "AES-256-CBC"))
        {
            throw FoostoreException.Failed(
                $"The enc_alg '{options.Algorithm}' is not supported. Use AES-256-CBC, AES-192-CBC or AES-128-CBC."
            );
        }

        // Go foostore goes by the key's length alone, and geheim.rb writes nothing where the two settings disagree.
        var length = options.KeyLength;
        if (length is not (16 or 24 or 32))
        {
            throw FoostoreException.Failed(
                $"AES needs a key_length of 16, 24 or 32, not {length}. Correct the configuration."
            );
        }

        var key = new SecretBuffer(length);
        using var file = Path.Exists(options.KeyFile) ? File.OpenRead(options.KeyFile) : null;
        var read = file?.ReadAtLeast(key.Span, length, throwOnEndOfStream: false);
        if (read is null or 0)
        {
            key.Dispose();
            var state = read is null ? "missing" : "empty";
            throw FoostoreException.Failed(
                $"The key file {options.KeyFile} is {state}. "
                    + "Copy it from your backup or another device, or set key_file."
            );
        }

        for (var at = read.Value; at < length; at++)
        {
            key.Span[at] = key.Span[at - read.Value];
        }

        return key;
    }

    private ParametersWithIV KeyAndIv() => new(new KeyParameter(key.Span), iv.Span);

    private Aes CreateAes()
    {
        var aes = Aes.Create();
        aes.SetKey(key.Span);
        aes.IV = iv.Span.ToArray();
        return aes;
    }
}
