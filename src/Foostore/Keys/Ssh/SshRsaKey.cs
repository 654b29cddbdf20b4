using System.Numerics;
using System.Security.Cryptography;

namespace Foostore.Keys.Ssh;

internal sealed class SshRsaKey : SshPrivateKey
{
    /// <summary>The sizes that OpenSSH takes.</summary>
    private const int FewestBits = 1024;

    private const int MostBits = 16_384;

    public SshRsaKey(RSAParameters numbers)
        : base(new SshWriter().Text(SshPublicKey.Rsa).Integer(numbers.Exponent).Integer(numbers.Modulus).ToArray())
    {
        Numbers = numbers;
        RequireUsualSize(numbers.Modulus!);

        // Importing checks that the numbers fit each other.
        Create().Dispose();
    }

    public RSAParameters Numbers { get; }

    public static SshRsaKey Read(ref SshReader reader)
    {
        var (modulus, exponent) = (reader.ReadInteger(), reader.ReadInteger());
        RequireUsualSize(modulus);
        var half = (modulus.Length + 1) / 2;
        var d = Widen(reader.ReadInteger(), modulus.Length);
        var inverseQ = Widen(reader.ReadInteger(), half);
        var p = Widen(reader.ReadInteger(), half);
        var q = Widen(reader.ReadInteger(), half);
        return new SshRsaKey(
            new RSAParameters
            {
                Modulus = modulus,
                Exponent = exponent,
                D = d,
                P = p,
                Q = q,
                InverseQ = inverseQ,
                DP = ExponentFor(p, d),
                DQ = ExponentFor(q, d),
            }
        );
    }

    public RSA Create() => RSA.Create(Numbers);

    public override void WriteFields(SshWriter writer) =>
        writer
            .Integer(Numbers.Modulus)
            .Integer(Numbers.Exponent)
            .Integer(Numbers.D)
            .Integer(Numbers.InverseQ)
            .Integer(Numbers.P)
            .Integer(Numbers.Q);

    public override byte[] Sign(ReadOnlySpan<byte> data, RsaHash rsaHash)
    {
        var (algorithm, hash) = rsaHash switch
        {
            RsaHash.Sha512 => ("rsa-sha2-512", HashAlgorithmName.SHA512),
            RsaHash.Sha256 => ("rsa-sha2-256", HashAlgorithmName.SHA256),
            _ => (SshPublicKey.Rsa, HashAlgorithmName.SHA1),
        };
        using var rsa = Create();
        return new SshWriter().Text(algorithm).Bytes(rsa.SignData(data, hash, RSASignaturePadding.Pkcs1)).ToArray();
    }

    private static void RequireUsualSize(byte[] modulus)
    {
        var bits = ValueOf(modulus).GetBitLength();
        if (bits is < FewestBits or > MostBits)
        {
            throw FoostoreException.Refused($"The RSA key has {bits} bits, and SSH takes {FewestBits} to {MostBits}.");
        }
    }

    /// <summary>OpenSSH's file leaves out the exponents for the Chinese remainder theorem.</summary>
    private static byte[] ExponentFor(byte[] prime, byte[] d)
    {
        var order = ValueOf(prime) - 1;
        var exponent = order.IsZero ? throw new InvalidDataException() : ValueOf(d) % order;
        return Widen(exponent.ToByteArray(isUnsigned: true, isBigEndian: true), prime.Length);
    }

    private static BigInteger ValueOf(byte[] number) => new(number, isUnsigned: true, isBigEndian: true);
}
