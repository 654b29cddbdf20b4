using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Exchange.Kdbx;

/// <summary>The composite key of a database: a password, a key file or both.</summary>
internal sealed class KdbxKey(string? password, byte[]? keyFileKey)
{
    private const string AesKdf = "c9d9f39a628a4460bf740d08c18a4fea";
    private const string AesKdfAlias = "7c02bb8279a74ac0927d114a00648238";
    private const string Argon2d = "ef636ddf8c29444b91f7a9a403e30a0c";
    private const string Argon2id = "9e298b1956db4773b23dfc3ec6f0a1e6";

    private readonly byte[] composite = SHA256.HashData([
        .. password is null ? [] : SHA256.HashData(Encoding.UTF8.GetBytes(password)),
        .. keyFileKey ?? [],
    ]);

    // Reading back what was just saved must not pay for the derivation a second time.
    private (byte[] Settings, byte[] Key) last = ([], []);

    /// <summary>What to try for what the user gave. To KeePass an empty password and none are different keys.</summary>
    public static IReadOnlyList<KdbxKey> Candidates(Func<string> askPassword, string? keyFile)
    {
        var fileKey = keyFile is null ? null : KeePassKeyFile.Read(keyFile);
        string? password = null;
        try
        {
            password = askPassword();
        }
        catch (FoostoreException error) when (error.Failure == Failure.Locked && fileKey is not null)
        {
            // Nobody could be asked, and the key file may be all it takes.
        }

        return string.IsNullOrEmpty(password) ? [new(null, fileKey), new("", fileKey)] : [new(password, fileKey)];
    }

    public static VariantDictionary Argon2Settings(ulong bytes, ulong passes) =>
        new VariantDictionary()
            .WithBytes("$UUID", Convert.FromHexString(Argon2id))
            .WithUInt64("I", passes)
            .WithUInt64("M", bytes)
            .WithUInt32("P", 2)
            .WithUInt32("V", Argon2Parameters.Version13);

    /// <summary>The master seed and the transformed key, which the cipher key and the MAC keys are hashes of.</summary>
    public byte[] Material(KdbxHeader header)
    {
        var settings = header.IsVersion4
            ? VariantDictionary.Read(header[HeaderField.KdfParameters])
            : new VariantDictionary()
                .WithBytes("$UUID", Convert.FromHexString(AesKdf))
                .WithBytes("S", header[HeaderField.AesKdfSeed])
                .WithBytes("R", header[HeaderField.AesKdfRounds]);
        if (!last.Settings.AsSpan().SequenceEqual(settings.ToBytes()))
        {
            last = (settings.ToBytes(), Transform(settings));
        }

        return [.. header[HeaderField.MasterSeed], .. last.Key];
    }

    private byte[] Transform(VariantDictionary settings) =>
        Convert.ToHexStringLower(settings.Bytes("$UUID")) switch
        {
            AesKdf or AesKdfAlias => settings.Bytes("S") is { Length: 32 } seed
                ? CostlyKdf.AesRounds(composite, seed, settings.Number("R"))
                : throw KdbxFaults.Damaged("its key derivation seed has the wrong length"),
            Argon2d => Argon2(Argon2Parameters.Argon2d, settings),
            Argon2id => Argon2(Argon2Parameters.Argon2id, settings),
            _ => throw KdbxFaults.Unsupported("uses an unknown key derivation"),
        };

    private byte[] Argon2(int variant, VariantDictionary settings)
    {
        var version = settings.Number("V") is (0x10 or 0x13) and var known
            ? (int)known
            : throw KdbxFaults.Unsupported("uses an unknown version of Argon2");
        var parameters = new Argon2Parameters.Builder(variant)
            .WithVersion(version)
            .WithSalt(settings.Bytes("S"))
            .WithSecret(settings.Bytes("K"))
            .WithAdditional(settings.Bytes("A"));
        return CostlyKdf.Argon2(
            composite,
            parameters,
            settings.Number("M"),
            settings.Number("I"),
            settings.Number("P")
        );
    }
}
