using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Exchange.Kdbx;

/// <summary>The cipher over a database's body.</summary>
internal sealed class KdbxCipher
{
    public const string Aes256 = "31c1f2e6bf714350be5805216afc5aff";

    private const string ChaCha20 = "d6038a2b8b6f4cb5a524339a31dbb59a";
    private const string Twofish = "ad68f29f576f4bb9a36ad47af965346c";
    private const int Block = 16;

    private readonly string id;
    private readonly byte[] key;
    private readonly byte[] iv;

    public KdbxCipher(KdbxHeader header, byte[] keyMaterial)
    {
        id = Convert.ToHexStringLower(header[HeaderField.Cipher]) is (Aes256 or ChaCha20 or Twofish) and var known
            ? known
            : throw KdbxFaults.Unsupported("uses an unknown cipher");
        iv =
            header[HeaderField.Iv].Length == (IsPadded ? Block : 12)
                ? header[HeaderField.Iv]
                : throw KdbxFaults.Damaged("its IV has the wrong length");
        key = SHA256.HashData(keyMaterial);
    }

    private bool IsPadded => id != ChaCha20;

    public byte[] Encrypt(ReadOnlySpan<byte> plain)
    {
        var padding = IsPadded ? Block - (plain.Length % Block) : 0;
        return Run(encrypt: true, [.. plain, .. Enumerable.Repeat((byte)padding, padding)]);
    }

    /// <summary>
    /// Leaves the padding on: version 3 tells a wrong key by the first bytes, and a cut file by the last.
    /// </summary>
    public byte[] Decrypt(ReadOnlySpan<byte> cipherText) =>
        Run(encrypt: false, cipherText[..^(IsPadded ? cipherText.Length % Block : 0)]);

    public byte[] Unpad(byte[] plain) =>
        !IsPadded ? plain
        : plain is [.., > 0 and <= Block and var padding] ? plain[..^padding]
        : throw KdbxFaults.Damaged("its padding is wrong");

    private byte[] Run(bool encrypt, ReadOnlySpan<byte> input)
    {
        if (id == Aes256)
        {
            using var aes = Aes.Create();
            aes.Key = key;
            return encrypt ? aes.EncryptCbc(input, iv, PaddingMode.None) : aes.DecryptCbc(input, iv, PaddingMode.None);
        }

        IBufferedCipher cipher =
            id == ChaCha20
                ? new BufferedStreamCipher(new ChaCha7539Engine())
                : new BufferedBlockCipher(new CbcBlockCipher(new TwofishEngine()));
        cipher.Init(encrypt, new ParametersWithIV(new KeyParameter(key), iv));
        var output = new byte[input.Length];
        cipher.DoFinal(input, output);
        return output;
    }
}
