using Foostore.Entries;

namespace Foostore.Exchange.OpenSsl;

/// <summary>
/// How unlikely it is that a wrong key, which gives noise, gave these bytes: n bits is one chance in 2^n.
/// </summary>
internal static class Evidence
{
    /// <summary>With some fifty ways tried, a wrong password then passes about once in a million times.</summary>
    public const double Enough = 26;

    /// <summary>Noise is valid UTF-8 without control characters with a chance of about 0.43 for each byte.</summary>
    private const double BitsPerTextByte = 1.2;

    private static readonly string[] Signatures =
    [
        "\x1f\x8b\x08",
        "PK\x03\x04",
        "%PDF-",
        "\x89PNG",
        "\xff\xd8\xff",
        "GIF8",
        "BZh",
        "\xfd" + "7zXZ",
        "\x28\xb5\x2f\xfd",
        "7z\xbc\xaf",
        "Rar!",
        "\x04\x22\x4d\x18",
        "\x03\xd9\xa2\x9a",
        "Salted__",
        "age-encryption.org/",
        "OggS",
        "RIFF",
    ];

    /// <summary>The length of the PKCS#7 padding, or 0 if it is not valid.</summary>
    public static int PaddingLength(ReadOnlySpan<byte> lastBlock) =>
        lastBlock[^1] is >= 1 and var length
        && length <= lastBlock.Length
        && !lastBlock[^length..].ContainsAnyExcept(length)
            ? length
            : 0;

    public static double InContent(ReadOnlySpan<byte> start, bool isWhole) =>
        Math.Max(Math.Max(InText(start, isWhole), InSignature(start)), InRepetition(start));

    public static bool IsText(ReadOnlySpan<byte> start, bool isWhole)
    {
        foreach (var value in start)
        {
            if (value is < (byte)' ' and not ((byte)'\t' or (byte)'\n' or (byte)'\r') or 0x7F)
            {
                return false;
            }
        }

        return ContentKind.IsText(start, isWhole);
    }

    private static double InText(ReadOnlySpan<byte> start, bool isWhole) =>
        IsText(start, isWhole) ? start.Length * BitsPerTextByte : 0;

    private static double InSignature(ReadOnlySpan<byte> start)
    {
        var text = System.Text.Encoding.Latin1.GetString(start[..Math.Min(start.Length, 32)]);

        // Two bits are the price of having several to choose from.
        return Array.Find(Signatures, signature => text.StartsWith(signature, StringComparison.Ordinal)) is { } found
            ? (found.Length * 8) - 2
            : 0;
    }

    /// <summary>
    /// One byte value far more often than noise has it, by the Chernoff bound: most formats that are not compressed.
    /// </summary>
    private static double InRepetition(ReadOnlySpan<byte> start)
    {
        // Equal blocks stay equal under ECB, whatever the key, so each counts once.
        var blocks = start
            .ToArray()
            .Chunk(OpenSslCipher.AesBlockSize)
            .DistinctBy(Convert.ToHexString)
            .SelectMany(block => block)
            .ToList();
        if (blocks.Count == 0)
        {
            return 0;
        }

        double most = blocks.CountBy(value => value).Max(pair => pair.Value),
            expected = blocks.Count / 256.0;
        return Math.Max(0, ((most * Math.Log(most / expected)) - most + expected) / Math.Log(2) - 8);
    }
}
