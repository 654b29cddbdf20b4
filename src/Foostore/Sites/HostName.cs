using System.Buffers;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Foostore.Text;

namespace Foostore.Sites;

/// <summary>Gives each host one spelling, so that hosts can be compared as text.</summary>
internal static class HostName
{
    private const int Longest = 253;
    private const string PunycodeMark = "xn--";

    private static readonly SearchValues<char> InDomain = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyz0123456789-_."
    );

    private static readonly SearchValues<char> InVersion6 = SearchValues.Create("0123456789abcdefABCDEF:.");

    /// <summary>
    /// Lower-case ASCII, with Punycode for other scripts and no dot at the end. Null for text that is no host, or
    /// that programs read in different ways, such as <c>0x7f.1</c>.
    /// </summary>
    public static string? Canonical(string text)
    {
        if (text.Length > Longest + 1)
        {
            return null;
        }

        if (text is ['[', .. var address, ']'])
        {
            return Version6(address);
        }

        var bare = text.EndsWith('.') ? text[..^1] : text;
        var host = Ascii.IsValid(bare) ? bare.ToLowerInvariant() : ToPunycode(bare);
        if (host is null || host.AsSpan().ContainsAnyExcept(InDomain))
        {
            return null;
        }

        var labels = host.Split('.');
        if (labels.Contains(""))
        {
            return null;
        }

        var endsInNumber = labels[^1].All(char.IsAsciiDigit) || labels[^1].StartsWith("0x", StringComparison.Ordinal);
        var isPlainAddress = labels.Length == 4 && labels.All(IsPlainByte);
        return endsInNumber && !isPlainAddress ? null : host;
    }

    /// <summary>Whether a canonical host is an IP address, which has no subdomains.</summary>
    public static bool IsAddress(string host) =>
        host.StartsWith('[') || !host.AsSpan(host.LastIndexOf('.') + 1).ContainsAnyExceptInRange('0', '9');

    /// <summary>A canonical host in its own script. For searching only, since it may look like another.</summary>
    public static string Readable(string host)
    {
        try
        {
            return host.Contains(PunycodeMark, StringComparison.Ordinal) ? new IdnMapping().GetUnicode(host) : host;
        }
        catch (ArgumentException)
        {
            return host;
        }
    }

    private static bool IsPlainByte(string label) =>
        label is not ['0', _, ..] && byte.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out _);

    private static string? Version6(string text)
    {
        if (text.AsSpan().ContainsAnyExcept(InVersion6) || !IPAddress.TryParse(text, out var address))
        {
            return null;
        }

        return address.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{address}]" : null;
    }

    private static string? ToPunycode(string text)
    {
        var lower = Nfc.Normalize(Nfc.Normalize(text).ToLowerInvariant());
        if (!lower.EnumerateRunes().All(MayBeInLabel))
        {
            return null;
        }

        try
        {
            return new IdnMapping().GetAscii(lower);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Other characters may be invisible, or stand for a dot or a slash.</summary>
    private static bool MayBeInLabel(Rune rune) =>
        rune.IsAscii
        || Rune.IsLetterOrDigit(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
