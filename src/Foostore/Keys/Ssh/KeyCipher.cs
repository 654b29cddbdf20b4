using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Keys.Ssh;

/// <summary>A cipher under which a private key's file may be. None of them authenticates.</summary>
internal sealed record KeyCipher(IBlockCipher Mode, int KeyLength)
{
    public int BlockLength => Mode.GetBlockSize();

    /// <param name="name">As OpenSSH or OpenSSL calls it.</param>
    public static KeyCipher Named(string name) =>
        name switch
        {
            "aes128-ctr" => new(new SicBlockCipher(AesUtilities.CreateEngine()), 16),
            "aes192-ctr" => new(new SicBlockCipher(AesUtilities.CreateEngine()), 24),
            "aes256-ctr" => new(new SicBlockCipher(AesUtilities.CreateEngine()), 32),
            "aes128-cbc" or "AES-128-CBC" => new(new CbcBlockCipher(AesUtilities.CreateEngine()), 16),
            "aes192-cbc" or "AES-192-CBC" => new(new CbcBlockCipher(AesUtilities.CreateEngine()), 24),
            "aes256-cbc" or "AES-256-CBC" => new(new CbcBlockCipher(AesUtilities.CreateEngine()), 32),
            "3des-cbc" or "DES-EDE3-CBC" => new(new CbcBlockCipher(new DesEdeEngine()), 24),
            _ => throw FoostoreException.Refused(
                "The key is under an unusual cipher. 'ssh-keygen -p -f FILE' rewrites it under the usual one."
            ),
        };

    /// <summary>Any padding stays.</summary>
    public byte[] Decrypt(byte[] key, byte[] iv, byte[] ciphertext)
    {
        if (ciphertext.Length == 0 || ciphertext.Length % BlockLength != 0 || iv.Length != BlockLength)
        {
            throw new InvalidDataException();
        }

        var plaintext = new byte[ciphertext.Length];
        Mode.Init(forEncryption: false, new ParametersWithIV(new KeyParameter(key), iv));
        for (var at = 0; at < ciphertext.Length; at += BlockLength)
        {
            Mode.ProcessBlock(ciphertext, at, plaintext, at);
        }

        return plaintext;
    }
}
