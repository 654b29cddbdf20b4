using System.Security.Cryptography;

namespace Foostore.Keys.Ssh;

internal sealed class SshEcdsaKey : SshPrivateKey
{
    private const byte Uncompressed = 4;

    private readonly Curve curve;
    private readonly byte[] point;
    private readonly byte[] scalar;

    private SshEcdsaKey(Curve curve, byte[] point, byte[] scalar)
        : base(new SshWriter().Text(SshPublicKey.EcdsaPrefix + curve.Name).Text(curve.Name).Bytes(point).ToArray())
    {
        (this.curve, this.point, this.scalar) = (curve, point, Widen(scalar, curve.Length));

        // Importing checks that the point is on the curve, and is the scalar's.
        Create().Dispose();
    }

    private static Curve[] Curves =>
        [
            new("nistp256", 32, ECCurve.NamedCurves.nistP256, HashAlgorithmName.SHA256),
            new("nistp384", 48, ECCurve.NamedCurves.nistP384, HashAlgorithmName.SHA384),
            new("nistp521", 66, ECCurve.NamedCurves.nistP521, HashAlgorithmName.SHA512),
        ];

    /// <summary>The curve is told by its size, since LibreSSL's files spell it out instead of naming it.</summary>
    public static SshEcdsaKey Of(ECParameters numbers) =>
        Of([Uncompressed, .. numbers.Q.X!, .. numbers.Q.Y!], numbers.D!);

    public static SshEcdsaKey Read(ref SshReader reader)
    {
        _ = reader.ReadText();
        return Of(reader.ReadBytes().ToArray(), reader.ReadInteger());
    }

    public override void WriteFields(SshWriter writer) => writer.Text(curve.Name).Bytes(point).Integer(scalar);

    public override byte[] Sign(ReadOnlySpan<byte> data, RsaHash rsaHash)
    {
        using var ecdsa = Create();
        var halves = ecdsa.SignData(data, curve.Hash).AsSpan();
        var signature = new SshWriter().Integer(halves[..curve.Length]).Integer(halves[curve.Length..]);
        return new SshWriter().Text(Public.Type).Bytes(signature.ToArray()).ToArray();
    }

    private static SshEcdsaKey Of(byte[] point, byte[] scalar)
    {
        var curve = Array.Find(Curves, curve => point.Length == 1 + (2 * curve.Length));
        return curve is null || point[0] != Uncompressed
            ? throw new InvalidDataException()
            : new SshEcdsaKey(curve, point, scalar);
    }

    private ECDsa Create() =>
        ECDsa.Create(
            new ECParameters
            {
                Curve = curve.Named,
                D = scalar,
                Q = new ECPoint { X = point[1..^curve.Length], Y = point[^curve.Length..] },
            }
        );

    private sealed record Curve(string Name, int Length, ECCurve Named, HashAlgorithmName Hash);
}
