using Foostore.Age.Crypto;
using Foostore.Services.Bus;
using Org.BouncyCastle.Crypto.Agreement;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Utilities;

namespace Foostore.Services.SecretService;

/// <summary>One side of the Diffie-Hellman exchange that the API fixes, in the second group of RFC 2409.</summary>
internal sealed class KeyExchange
{
    public const string Algorithm = "dh-ietf1024-sha256-aes128-cbc-pkcs7";

    private const int GroupLength = 128;
    private const int KeyLength = 16;

    /// <summary>The prime is a safe one, and gives 80 bits. A longer exponent would only take longer.</summary>
    private const int ExponentLength = 32;

    private readonly BigInteger exponent;

    public KeyExchange()
    {
        Span<byte> random = stackalloc byte[ExponentLength];
        Primitives.RandomBytes(random);
        exponent = new BigInteger(1, random);
    }

    public byte[] PublicKey => DHStandardGroups.rfc2409_1024.G.ModPow(exponent, Prime).ToByteArrayUnsigned();

    private static BigInteger Prime => DHStandardGroups.rfc2409_1024.P;

    public SessionCipher Agree(byte[] otherKey)
    {
        var other = new BigInteger(1, otherKey);
        if (other.CompareTo(BigInteger.One) <= 0 || other.CompareTo(Prime.Subtract(BigInteger.One)) >= 0)
        {
            throw BusError.InvalidArgs("The public key is not in the group.");
        }

        // Without its leading zeros, one shared secret in 256 would give another key than the other side's.
        var shared = BigIntegers.AsUnsignedByteArray(GroupLength, other.ModPow(exponent, Prime));
        var key = new byte[KeyLength];
        Primitives.HkdfSha256(shared, [], [], key);
        return new SessionCipher(key);
    }
}
