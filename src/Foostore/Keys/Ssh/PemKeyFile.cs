using System.Formats.Asn1;
using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Digests;

namespace Foostore.Keys.Ssh;

/// <summary>The formats of OpenSSL and of older ssh-keygen: PKCS #1, SEC 1 and PKCS #8.</summary>
internal sealed class PemKeyFile(PemBlock block) : SshKeyFile
{
    private const string EncryptedLabel = "ENCRYPTED PRIVATE KEY";
    private const int SaltLength = 8;

    public override bool NeedsPassphrase => block.Cipher is not null || block.Label == EncryptedLabel;

    public override SshPublicKey? PublicKey => NeedsPassphrase ? null : Open(null).Public;

    protected override SshPrivateKey Read(byte[] passphrase)
    {
        var der = block.Cipher is null ? block.Body : Decrypt(block.Cipher, passphrase);
        try
        {
            return block.Label switch
            {
                "RSA PRIVATE KEY" => ImportRsa(rsa => rsa.ImportRSAPrivateKey(der, out _)),
                "EC PRIVATE KEY" => ImportEcdsa(ecdsa => ecdsa.ImportECPrivateKey(der, out _)),
                "PRIVATE KEY" => ReadPkcs8(der),
                EncryptedLabel => ReadEncryptedPkcs8(der, passphrase),
                _ => throw OtherType(),
            };
        }
        catch (Exception error) when (NeedsPassphrase && IsMalformed(error))
        {
            // Nothing in these formats tells a wrong passphrase from damage.
            throw WrongPassphrase();
        }
    }

    private static SshPrivateKey ReadPkcs8(byte[] der)
    {
        var info = new AsnReader(der, AsnEncodingRules.BER).ReadSequence();
        _ = info.ReadIntegerBytes();
        return info.ReadSequence().ReadObjectIdentifier() switch
        {
            "1.2.840.113549.1.1.1" => ImportRsa(rsa => rsa.ImportPkcs8PrivateKey(der, out _)),
            "1.2.840.10045.2.1" => ImportEcdsa(ecdsa => ecdsa.ImportPkcs8PrivateKey(der, out _)),
            "1.3.101.112" => new SshEd25519Key(
                new AsnReader(info.ReadOctetString(), AsnEncodingRules.BER).ReadOctetString()
            ),
            _ => throw OtherType(),
        };
    }

    /// <summary>The key's type is encrypted with it.</summary>
    private static SshPrivateKey ReadEncryptedPkcs8(byte[] der, byte[] passphrase)
    {
        try
        {
            return ImportRsa(rsa => rsa.ImportEncryptedPkcs8PrivateKey(passphrase, der, out _));
        }
        catch (CryptographicException)
        {
            try
            {
                return ImportEcdsa(ecdsa => ecdsa.ImportEncryptedPkcs8PrivateKey(passphrase, der, out _));
            }
            catch (CryptographicException)
            {
                throw FoostoreException.Locked(
                    "The passphrase is wrong, or the key is neither RSA nor ECDSA. "
                        + "'openssl pkey -in FILE' prints such a key in a form that can be read."
                );
            }
        }
    }

    private static SshRsaKey ImportRsa(Action<RSA> import)
    {
        using var rsa = RSA.Create();
        import(rsa);
        return new SshRsaKey(rsa.ExportParameters(includePrivateParameters: true));
    }

    private static SshEcdsaKey ImportEcdsa(Action<ECDsa> import)
    {
        using var ecdsa = ECDsa.Create();
        import(ecdsa);
        return SshEcdsaKey.Of(ecdsa.ExportParameters(includePrivateParameters: true));
    }

    /// <summary>OpenSSL's old derivation, one round of MD5, for up to 32 bytes.</summary>
    private static byte[] DeriveKey(byte[] passphrase, byte[] salt, int length)
    {
        var first = Md5([.. passphrase, .. salt]);
        byte[] both = [.. first, .. Md5([.. first, .. passphrase, .. salt])];
        return both[..length];
    }

    private static byte[] Md5(byte[] message)
    {
        var digest = new MD5Digest();
        var hash = new byte[digest.GetDigestSize()];
        digest.BlockUpdate(message);
        digest.DoFinal(hash);
        return hash;
    }

    private byte[] Decrypt(string header, byte[] passphrase)
    {
        if (header.Split(',') is not [var name, { Length: >= 2 * SaltLength } hex])
        {
            throw new InvalidDataException();
        }

        var cipher = KeyCipher.Named(name);
        var iv = Convert.FromHexString(hex);
        return cipher.Decrypt(DeriveKey(passphrase, iv[..SaltLength], cipher.KeyLength), iv, block.Body);
    }
}
