using System.Formats.Asn1;
using System.Security.Cryptography;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Foostore.Services.Browser.WebAuthn;

/// <summary>Signs with a stored passkey's key, which another program may have made.</summary>
internal static class Signature
{
    private const string EllipticKey = "1.2.840.10045.2.1";
    private const string RsaKey = "1.2.840.113549.1.1.1";
    private const string Ed25519Key = "1.3.101.112";
    private const int P256Bits = 256;

    /// <summary>Null if the text holds no PKCS #8 key for ES256, EdDSA or RS256.</summary>
    public static byte[]? Of(byte[] data, string pem)
    {
        if (!PemEncoding.TryFind(pem, out var found))
        {
            return null;
        }

        try
        {
            return Of(data, Convert.FromBase64String(pem[found.Base64Data]));
        }
        catch (Exception error) when (error is AsnContentException or CryptographicException or NotSupportedException)
        {
            return null;
        }
    }

    private static byte[]? Of(byte[] data, byte[] pkcs8)
    {
        var parts = new AsnReader(pkcs8, AsnEncodingRules.BER).ReadSequence();
        _ = parts.ReadInteger();
        return parts.ReadSequence().ReadObjectIdentifier() switch
        {
            EllipticKey => ByP256(data, pkcs8),
            RsaKey => ByRsa(data, pkcs8),
            Ed25519Key => ByEd25519(
                data,
                new AsnReader(parts.ReadOctetString(), AsnEncodingRules.BER).ReadOctetString()
            ),
            _ => null,
        };
    }

    private static byte[]? ByP256(byte[] data, byte[] pkcs8)
    {
        using var key = ECDsa.Create();
        key.ImportPkcs8PrivateKey(pkcs8, out _);
        return key.KeySize == P256Bits
            ? key.SignData(data, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence)
            : null;
    }

    private static byte[] ByRsa(byte[] data, byte[] pkcs8)
    {
        using var key = RSA.Create();
        key.ImportPkcs8PrivateKey(pkcs8, out _);
        return key.SignData(data, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
    }

    private static byte[]? ByEd25519(byte[] data, byte[] seed)
    {
        if (seed.Length != Ed25519.SecretKeySize)
        {
            return null;
        }

        var signature = new byte[Ed25519.SignatureSize];
        Ed25519.Sign(seed, 0, data, 0, data.Length, signature, 0);
        return signature;
    }
}
