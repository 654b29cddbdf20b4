using System.Formats.Cbor;
using System.Security.Cryptography;
using Org.BouncyCastle.Asn1;
using Org.BouncyCastle.Asn1.EdEC;
using Org.BouncyCastle.Asn1.Pkcs;
using Org.BouncyCastle.Asn1.X509;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Foostore.Services.Browser.WebAuthn;

/// <summary>A key pair for a new passkey. Not a record, whose text would print it.</summary>
internal sealed class NewKey
{
    private const int RsaBits = 2048;

    /// <summary>COSE's kinds of key, and its curves.</summary>
    private const int OctetPair = 1;
    private const int EllipticPoint = 2;
    private const int Rsa = 3;
    private const int CurveP256 = 1;
    private const int CurveEd25519 = 6;

    private NewKey(byte[] pkcs8, byte[] publicKeyInfo, byte[] cose) =>
        (Pkcs8, PublicKeyInfo, Cose) = (pkcs8, publicKeyInfo, cose);

    public byte[] Pkcs8 { get; }

    /// <summary>The public key as X.509 writes it.</summary>
    public byte[] PublicKeyInfo { get; }

    /// <summary>The public key as COSE writes it.</summary>
    public byte[] Cose { get; }

    public static NewKey For(Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.ES256 => OnP256(),
            Algorithm.EdDSA => OnEd25519(),
            _ => ForRsa(),
        };

    private static NewKey OnP256()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var point = key.ExportParameters(includePrivateParameters: false).Q;
        var cose = Encode(EllipticPoint, Algorithm.ES256, CurveP256, point.X!, point.Y!);
        return new NewKey(key.ExportPkcs8PrivateKey(), key.ExportSubjectPublicKeyInfo(), cose);
    }

    private static NewKey OnEd25519()
    {
        var seed = RandomNumberGenerator.GetBytes(Ed25519.SecretKeySize);
        var point = new byte[Ed25519.PublicKeySize];
        Ed25519.GeneratePublicKey(seed, point);
        var kind = new AlgorithmIdentifier(EdECObjectIdentifiers.id_Ed25519);
        return new NewKey(
            new PrivateKeyInfo(kind, new DerOctetString(seed)).GetEncoded(),
            new SubjectPublicKeyInfo(kind, point).GetEncoded(),
            Encode(OctetPair, Algorithm.EdDSA, CurveEd25519, point)
        );
    }

    private static NewKey ForRsa()
    {
        using var key = RSA.Create(RsaBits);
        var numbers = key.ExportParameters(includePrivateParameters: false);
        var cose = Encode(Rsa, Algorithm.RS256, curve: null, numbers.Modulus!, numbers.Exponent!);
        return new NewKey(key.ExportPkcs8PrivateKey(), key.ExportSubjectPublicKeyInfo(), cose);
    }

    /// <summary>The kind has the label 1 and the algorithm 3. What follows is labelled from -1 down.</summary>
    private static byte[] Encode(int kind, Algorithm algorithm, int? curve, params byte[][] numbers)
    {
        var cbor = new CborWriter(CborConformanceMode.Ctap2Canonical, convertIndefiniteLengthEncodings: true);
        cbor.WriteStartMap(definiteLength: null);
        cbor.WriteInt32(1);
        cbor.WriteInt32(kind);
        cbor.WriteInt32(3);
        cbor.WriteInt32((int)algorithm);
        var label = -1;
        if (curve is not null)
        {
            cbor.WriteInt32(label--);
            cbor.WriteInt32(curve.Value);
        }

        foreach (var number in numbers)
        {
            cbor.WriteInt32(label--);
            cbor.WriteByteString(number);
        }

        cbor.WriteEndMap();
        return cbor.Encode();
    }
}
