using Foostore.Age.Crypto;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Foostore.Keys.Ssh;

internal sealed class SshEd25519Key(byte[] seed) : SshPrivateKey(PublicBlobOf(seed))
{
    private const int SeedLength = 32;

    public byte[] Seed => seed;

    public static SshEd25519Key Generate()
    {
        var seed = new byte[SeedLength];
        Primitives.RandomBytes(seed);
        return new SshEd25519Key(seed);
    }

    public static SshEd25519Key Read(ref SshReader reader)
    {
        _ = reader.ReadBytes();
        var seedAndPoint = reader.ReadBytes();
        return seedAndPoint.Length == 2 * SeedLength
            ? new SshEd25519Key(seedAndPoint[..SeedLength].ToArray())
            : throw new InvalidDataException();
    }

    public override void WriteFields(SshWriter writer) =>
        writer.Bytes(Public.Ed25519Point).Bytes([.. seed, .. Public.Ed25519Point!]);

    public override byte[] Sign(ReadOnlySpan<byte> data, RsaHash rsaHash)
    {
        var signature = new byte[Ed25519.SignatureSize];
        Ed25519.Sign(seed, 0, Public.Ed25519Point, 0, data.ToArray(), 0, data.Length, signature, 0);
        return new SshWriter().Text(Public.Type).Bytes(signature).ToArray();
    }

    private static byte[] PublicBlobOf(byte[] seed)
    {
        if (seed.Length != SeedLength)
        {
            throw new InvalidDataException();
        }

        var point = new byte[Ed25519.PublicKeySize];
        Ed25519.GeneratePublicKey(seed, 0, point, 0);
        return new SshWriter().Text(SshPublicKey.Ed25519).Bytes(point).ToArray();
    }
}
