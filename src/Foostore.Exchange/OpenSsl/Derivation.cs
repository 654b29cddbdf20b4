using System.Security.Cryptography;

namespace Foostore.Exchange.OpenSsl;

/// <summary>How a password became a key and IV.</summary>
/// <param name="Iterations">The PBKDF2 count, or null for the older EVP_BytesToKey.</param>
internal sealed record Derivation(HashAlgorithmName Digest, int? Iterations)
{
    public const int DefaultIterations = 10_000;
    public const int MaxIterations = 10_000_000;

    /// <summary>
    /// Enough for the longest key and an IV. Both methods give a stream, so a shorter key is a prefix.
    /// </summary>
    private const int MaterialSize = 48;

    public string Flags =>
        $"--md {Digest.Name!.ToLowerInvariant()}{(Iterations is { } count ? $" --iter {count}" : "")}";

    public static HashAlgorithmName ParseDigest(string name) =>
        name.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant() switch
        {
            ("MD5" or "SHA1" or "SHA256" or "SHA384" or "SHA512") and var known => new HashAlgorithmName(known),
            _ => throw FoostoreException.Refused(
                $"The digest '{name}' is not supported. --md takes md5, sha1, sha256, sha384 or sha512."
            ),
        };

    public static int ParseIterations(string text) =>
        int.TryParse(text, out var count) && count is >= 1 and <= MaxIterations
            ? count
            : throw FoostoreException.Refused($"--iter takes a whole number from 1 to the limit of {MaxIterations}.");

    public byte[] Derive(byte[] password, byte[] salt) =>
        Iterations switch
        {
            null => BytesToKey(password, salt),
            { } count when Digest == HashAlgorithmName.MD5 => Pbkdf2WithMd5(password, salt, count),
            { } count => Rfc2898DeriveBytes.Pbkdf2(password, salt, count, Digest, MaterialSize),
        };

    // .NET's own PBKDF2 refuses MD5.
    private static byte[] Pbkdf2WithMd5(byte[] password, byte[] salt, int count)
    {
        var generator = new Org.BouncyCastle.Crypto.Generators.Pkcs5S2ParametersGenerator(
            new Org.BouncyCastle.Crypto.Digests.MD5Digest()
        );
        generator.Init(password, salt, count);
        return (
            (Org.BouncyCastle.Crypto.Parameters.KeyParameter)generator.GenerateDerivedMacParameters(MaterialSize * 8)
        ).GetKey();
    }

    private byte[] BytesToKey(byte[] password, byte[] salt)
    {
        using var hash = IncrementalHash.CreateHash(Digest);
        var size = hash.HashLengthInBytes;
        var material = new byte[MaterialSize + size];
        for (var at = 0; at < MaterialSize; at += size)
        {
            hash.AppendData(material.AsSpan(Math.Max(0, at - size)..at));
            hash.AppendData(password);
            hash.AppendData(salt);
            hash.GetHashAndReset(material.AsSpan(at));
        }

        return material;
    }
}
