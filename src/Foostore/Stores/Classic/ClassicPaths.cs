using System.Buffers;
using Foostore.Age.Crypto;
using Foostore.Text;

namespace Foostore.Stores.Classic;

/// <summary>
/// Where a classic store keeps things. An entry's files share a stem: hashed parts with <c>/</c> between them.
/// </summary>
internal static class ClassicPaths
{
    public const string Index = ".index";
    public const string Data = ".data";

    /// <summary>Where a closed file belongs. The original programs do not look at it.</summary>
    public const string Meta = ".meta";

    public const int PartLength = 64;

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdef");

    /// <summary>The index comes last: an entry must not be listed before its content is there.</summary>
    public static IReadOnlyList<string> Endings { get; } = [Data, Meta, Index];

    public static string StemOf(string name) =>
        string.Join('/', name.Replace("//", "/", StringComparison.Ordinal).Split('/').Select(HashOf));

    public static string HashOf(string part)
    {
        Span<byte> hash = stackalloc byte[32];
        Primitives.Sha256(LosslessUtf8.Encode(part), hash);
        return Convert.ToHexStringLower(hash);
    }

    public static bool IsPart(ReadOnlySpan<char> part) =>
        part.Length == PartLength && !part.ContainsAnyExcept(HexDigits);

    public static bool IsStem(string path) => path.Split('/').All(part => IsPart(part));

    /// <summary>The stem of an entry's file, or null for any other path.</summary>
    public static string? StemOfFile(string path)
    {
        var ending = Endings.FirstOrDefault(known => path.EndsWith(known, StringComparison.Ordinal));
        if (ending is null)
        {
            return null;
        }

        var stem = path[..^ending.Length];
        return IsStem(stem) ? stem : null;
    }
}
