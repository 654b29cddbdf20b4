using Foostore.Age.Crypto;
using Foostore.Services.Bus;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Paddings;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Services.SecretService;

/// <summary>How a session's secrets cross the bus.</summary>
/// <param name="key">Null for a plain session.</param>
internal sealed class SessionCipher(byte[]? key)
{
    public const string PlainAlgorithm = "plain";

    private const int BlockLength = 16;

    public static SessionCipher Plain { get; } = new(null);

    public WireSecret Seal(string session, byte[] secret, string contentType)
    {
        if (key is null)
        {
            return new WireSecret(session, [], secret, contentType);
        }

        var iv = new byte[BlockLength];
        Primitives.RandomBytes(iv);
        return new WireSecret(session, iv, Cipher(forEncryption: true, iv).DoFinal(secret), contentType);
    }

    public byte[] Open(WireSecret secret)
    {
        if (key is null)
        {
            return secret.Value;
        }

        try
        {
            var isWhole = secret is { Parameters.Length: BlockLength, Value.Length: > 0 };
            return isWhole ? Cipher(forEncryption: false, secret.Parameters).DoFinal(secret.Value) : throw Unreadable();
        }
        catch (CryptoException)
        {
            throw Unreadable();
        }
    }

    private static BusError Unreadable() => BusError.InvalidArgs("The secret is not encrypted with the session's key.");

    private PaddedBufferedBlockCipher Cipher(bool forEncryption, byte[] iv)
    {
        var cipher = new PaddedBufferedBlockCipher(new CbcBlockCipher(AesUtilities.CreateEngine()));
        cipher.Init(forEncryption, new ParametersWithIV(new KeyParameter(key), iv));
        return cipher;
    }
}
