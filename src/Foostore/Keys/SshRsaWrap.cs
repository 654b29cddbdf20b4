using System.Security.Cryptography;
using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Format;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Encodings;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Math;

namespace Foostore.Keys;

/// <summary>The body of age's ssh-rsa stanza: OAEP with a label, which .NET's own RSA does not offer.</summary>
internal static class SshRsaWrap
{
    private const int FewestBits = 2048;
    private const int MostBits = 16_384;

    public static byte[] Seal(RSAParameters numbers, ReadOnlySpan<byte> fileKey)
    {
        var (modulus, exponent) = (Number(numbers.Modulus), Number(numbers.Exponent));
        if (modulus.BitLength is < FewestBits or > MostBits)
        {
            throw new AgeException(
                AgeFailure.BadKey,
                $"the RSA key has {modulus.BitLength} bits, and {FewestBits} to {MostBits} are needed"
            );
        }

        var secret = fileKey.ToArray();
        try
        {
            // With an exponent of 1, the result would be the padded key itself.
            var key = exponent.BitLength is > 1 and <= 32
                ? new RsaKeyParameters(isPrivate: false, modulus, exponent)
                : throw Invalid();
            return Oaep(isEncrypting: true, key).ProcessBlock(secret, 0, secret.Length);
        }
        catch (ArgumentException)
        {
            throw Invalid();
        }
        finally
        {
            Primitives.Wipe(secret);
        }
    }

    public static bool TryOpen(RSAParameters numbers, byte[] body, Span<byte> fileKey)
    {
        try
        {
            var opened = Oaep(isEncrypting: false, PrivateKey(numbers)).ProcessBlock(body, 0, body.Length);
            var isKey = opened.Length == Header.FileKeySize && opened.AsSpan().TryCopyTo(fileKey);
            Primitives.Wipe(opened);
            return isKey;
        }
        catch (Exception error) when (error is CryptoException or ArgumentException)
        {
            return false;
        }
    }

    private static AgeException Invalid() => new(AgeFailure.BadKey, "the SSH key is not a sound RSA key");

    private static BigInteger Number(byte[]? bytes) => new(1, bytes);

    private static RsaPrivateCrtKeyParameters PrivateKey(RSAParameters numbers) =>
        new(
            Number(numbers.Modulus),
            Number(numbers.Exponent),
            Number(numbers.D),
            Number(numbers.P),
            Number(numbers.Q),
            Number(numbers.DP),
            Number(numbers.DQ),
            Number(numbers.InverseQ)
        );

    private static OaepEncoding Oaep(bool isEncrypting, RsaKeyParameters key)
    {
        var label = "age-encryption.org/v1/ssh-rsa"u8.ToArray();
        var oaep = new OaepEncoding(new RsaBlindedEngine(), new Sha256Digest(), new Sha256Digest(), label);
        oaep.Init(isEncrypting, key);
        return oaep;
    }
}
