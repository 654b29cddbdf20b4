using System.Security.Cryptography;
using System.Text;
using Foostore.Age.Crypto;
using Foostore.Age.Format;
using Number = System.Numerics.BigInteger;

namespace Foostore.Age.Keys;

/// <summary>
/// <c>age1tag1...</c>: the P-256 key of a token. Encrypting to it needs no plugin. The tag lets the token's plugin know
/// its stanza before it asks for a PIN or a touch.
/// </summary>
internal sealed class TagRecipient(byte[] compressed) : IRecipient
{
    public const string Name = "tag";

    private const int CoordinateSize = 32;
    private const int TagSize = 4;
    private const byte Uncompressed = 4;

    private static ReadOnlySpan<byte> Info => "age-encryption.org/p256tag"u8;

    public static TagRecipient Parse(string text)
    {
        var point = new byte[1 + CoordinateSize];
        return Bech32.TryDecode(Encoding.UTF8.GetBytes(text), "age1tag"u8, point) && point[0] is 2 or 3
            ? new TagRecipient(point)
            : throw Invalid();
    }

    public Wrapping Wrap(ReadOnlySpan<byte> fileKey)
    {
        using var ephemeral = ECDiffieHellman.Create(ECCurve.NamedCurves.nistP256);
        var theirs = Expand(ephemeral.ExportExplicitParameters(includePrivateParameters: false).Curve);
        var share = Encode(ephemeral.ExportParameters(includePrivateParameters: false).Q);
        var agreed = Agree(ephemeral, theirs);

        Span<byte> shared = stackalloc byte[Primitives.HashSize];
        Span<byte> key = stackalloc byte[Aead.KeySize];
        Span<byte> nonce = stackalloc byte[Aead.NonceSize];
        Hpke.P256Secret(agreed, [.. share, .. Encode(theirs)], shared);
        Hpke.Schedule(Hpke.P256, shared, Info, key, nonce);
        Primitives.Wipe(agreed);
        Primitives.Wipe(shared);
        string[] arguments = [TagFor(share), UnpaddedBase64.Encode(share)];
        return new Wrapping(new Stanza("p256tag", arguments, WrappedKey.Seal(key, nonce, fileKey)));
    }

    private static AgeException Invalid() => new(AgeFailure.BadKey, "the public key is not a point of P-256");

    private static byte[] Encode(ECPoint point) => [Uncompressed, .. point.X!, .. point.Y!];

    private static Number NumberOf(ReadOnlySpan<byte> bytes) => new(bytes, isUnsigned: true, isBigEndian: true);

    private static byte[] Agree(ECDiffieHellman ephemeral, ECPoint theirs)
    {
        try
        {
            // The import checks that the point is on the curve.
            using var other = ECDiffieHellman.Create(
                new ECParameters { Curve = ECCurve.NamedCurves.nistP256, Q = theirs }
            );
            using var publicKey = other.PublicKey;
            return ephemeral.DeriveRawSecretAgreement(publicKey);
        }
        catch (CryptographicException)
        {
            throw Invalid();
        }
    }

    /// <summary>.NET imports no compressed point. The prime is 3 modulo 4, so a square root is one power.</summary>
    private ECPoint Expand(ECCurve curve)
    {
        var prime = NumberOf(curve.Prime);
        var x = NumberOf(compressed.AsSpan(1));
        var square = ((x * x * x) + (NumberOf(curve.A) * x) + NumberOf(curve.B)) % prime;
        var root = Number.ModPow(square, (prime + 1) / 4, prime);
        var y = root.IsEven == (compressed[0] == 2) ? root : prime - root;
        var digits = y.ToByteArray(isUnsigned: true, isBigEndian: true);
        return new ECPoint { X = compressed[1..], Y = [.. new byte[CoordinateSize - digits.Length], .. digits] };
    }

    private string TagFor(byte[] share)
    {
        Span<byte> hash = stackalloc byte[Primitives.HashSize];
        Primitives.Sha256(compressed, hash);
        Primitives.HkdfExtract([.. share, .. hash[..TagSize]], Info, hash);
        return UnpaddedBase64.Encode(hash[..TagSize]);
    }
}
