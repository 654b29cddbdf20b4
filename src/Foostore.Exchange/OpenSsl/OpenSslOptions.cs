using System.Security.Cryptography;

namespace Foostore.Exchange.OpenSsl;

/// <summary>What the user knows of how a file was made. Each thing said narrows the search.</summary>
internal sealed record OpenSslOptions
{
    public const int SaltSize = 8;

    public OpenSslCipher? Cipher { get; init; }

    public HashAlgorithmName? Digest { get; init; }

    public bool Pbkdf2 { get; init; }

    public int? Iterations { get; init; }

    /// <summary>The salt of a file without a header; empty for none.</summary>
    public byte[]? Salt { get; init; }

    /// <summary>A raw key followed by its IV, in place of a password.</summary>
    public byte[]? Material { get; init; }

    /// <summary>What openssl would use, given the same flags; null if none of them is about the derivation.</summary>
    public Derivation? Stated =>
        Digest is null && !UsesPbkdf2
            ? null
            : new Derivation(
                Digest ?? HashAlgorithmName.SHA256,
                UsesPbkdf2 ? Iterations ?? Derivation.DefaultIterations : null
            );

    /// <summary>The usual ways that fit the flags, the cheap ones first.</summary>
    public IEnumerable<Derivation> Derivations
    {
        get
        {
            HashAlgorithmName[] legacy = Digest is { } only
                ? [only]
                : [HashAlgorithmName.SHA256, HashAlgorithmName.MD5, HashAlgorithmName.SHA1, HashAlgorithmName.SHA512];
            HashAlgorithmName[] modern = Digest is null ? [HashAlgorithmName.SHA256, HashAlgorithmName.SHA512] : legacy;
            int[] counts = Iterations is { } count ? [count] : [Derivation.DefaultIterations, 100_000];
            return (UsesPbkdf2 ? [] : legacy.Select(digest => new Derivation(digest, null))).Concat(
                counts.SelectMany(count => modern.Select(digest => new Derivation(digest, count)))
            );
        }
    }

    private bool UsesPbkdf2 => Pbkdf2 || Iterations is not null;

    /// <summary>openssl would pad or cut a value of the wrong length, and so hide the mistake.</summary>
    public static byte[] ParseHex(string flag, string? hex, int size, string purpose)
    {
        if (hex is not null && !hex.All(char.IsAsciiHexDigit))
        {
            throw FoostoreException.Refused($"{flag} takes hex digits only: {size * 2} of them for {purpose}.");
        }

        return (hex?.Length ?? 0) == size * 2
            ? Convert.FromHexString(hex ?? "")
            : throw FoostoreException.Refused(
                size == 0
                    ? $"{purpose} has no use for {flag}. Leave it out."
                    : $"{flag} needs {size * 2} hex digits ({size} bytes) for {purpose}, "
                        + $"and {hex?.Length ?? 0} were given."
            );
    }
}
