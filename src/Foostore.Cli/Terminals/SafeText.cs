using System.Globalization;
using System.Text;

namespace Foostore.Cli.Terminals;

/// <summary>Keeps users' text from acting on a terminal.</summary>
internal static class SafeText
{
    /// <summary>Spells out control characters, direction overrides and bytes that are not UTF-8.</summary>
    /// <param name="keepLayout">Leaves tabs and line ends alone, for text of several lines.</param>
    public static string Escape(string text, bool keepLayout = false)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var safe = new StringBuilder(text.Length);
        for (var at = 0; at < text.Length; at++)
        {
            var c = text[at];
            var isLayout = c is '\n' or '\t' || text.AsSpan(at).StartsWith("\r\n");
            var isStrayByte = char.IsLowSurrogate(c) && (at == 0 || !char.IsHighSurrogate(text[at - 1]));
            _ =
                (char.IsControl(c) && !(keepLayout && isLayout)) || isStrayByte
                    ? safe.Append(CultureInfo.InvariantCulture, $"\\x{c & 0xFF:x2}")
                : c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                    ? safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}")
                : safe.Append(c);
        }

        return safe.ToString();
    }
}
