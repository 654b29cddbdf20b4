using System.Buffers;
using Foostore.Age.Crypto;
using Foostore.Text;

namespace Foostore.Stores.Revisions;

/// <summary>The name <c>NAME.conflict-ID</c> under which the other version of a conflict is kept.</summary>
internal static class ConflictName
{
    private const string Marker = ".conflict-";
    private const int IdLength = 8;

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdef");

    /// <summary>The id is keyed: a plain hash would let whoever sees the name test guesses at the content.</summary>
    public static string For(EntryVersion version, ReadOnlySpan<byte> secret)
    {
        Span<byte> tag = stackalloc byte[32];
        Primitives.HmacSha256(secret, LosslessUtf8.Encode($"conflict\0{version.Name}\0{version.Digest}"), tag);
        return version.Name + Marker + Convert.ToHexStringLower(tag[..(IdLength / 2)]);
    }

    /// <summary>The name that a conflict copy belongs to, or null for any other name.</summary>
    public static string? OriginalOf(string name)
    {
        var length = name.Length - IdLength - Marker.Length;
        if (length <= 0 || !name.AsSpan(length).StartsWith(Marker))
        {
            return null;
        }

        var id = name.AsSpan()[^IdLength..];
        return id.ContainsAnyExcept(HexDigits) ? null : name[..length];
    }
}
