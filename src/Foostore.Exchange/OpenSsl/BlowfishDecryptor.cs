using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Paddings;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Exchange.OpenSsl;

/// <summary>BouncyCastle's Blowfish in CBC mode, in the shape that .NET's streams take.</summary>
internal sealed class BlowfishDecryptor : ICryptoTransform
{
    public const int BlockSize = 8;

    private readonly BufferedBlockCipher cipher;

    public BlowfishDecryptor(byte[] key, byte[] iv, PaddingMode padding)
    {
        var mode = new CbcBlockCipher(new BlowfishEngine());
        cipher = padding == PaddingMode.None ? new BufferedBlockCipher(mode) : new PaddedBufferedBlockCipher(mode);
        cipher.Init(forEncryption: false, new ParametersWithIV(new KeyParameter(key), iv));
    }

    public bool CanReuseTransform => false;

    public bool CanTransformMultipleBlocks => true;

    public int InputBlockSize => BlockSize;

    public int OutputBlockSize => BlockSize;

    public int TransformBlock(
        byte[] inputBuffer,
        int inputOffset,
        int inputCount,
        byte[] outputBuffer,
        int outputOffset
    )
    {
        // A stream may pass one array for both, which the block that is held back would shift against itself.
        var plaintext = cipher.ProcessBytes(inputBuffer, inputOffset, inputCount) ?? [];
        plaintext.CopyTo(outputBuffer, outputOffset);
        return plaintext.Length;
    }

    public byte[] TransformFinalBlock(byte[] inputBuffer, int inputOffset, int inputCount) =>
        cipher.DoFinal(inputBuffer, inputOffset, inputCount);

    public void Dispose() => cipher.Reset();
}
