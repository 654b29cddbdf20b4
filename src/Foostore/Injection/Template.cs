using System.Text;
using Foostore.Text;

namespace Foostore.Injection;

/// <summary>
/// Fills in <c>{{ foostore://NAME[#KEY] }}</c>. Other braces, and all that a value holds, stay as they are.
/// </summary>
internal static class Template
{
    public const int SizeLimit = 16 * 1024 * 1024;

    private const int ResultLimit = 4 * SizeLimit;

    /// <summary>
    /// Keeps the template's other bytes, whatever their code page; UTF-16 and UTF-32 come out as UTF-8.
    /// </summary>
    /// <param name="resolve">Gets a reference, and where it stands.</param>
    public static byte[] Render(string source, byte[] template, Func<string, string, string> resolve)
    {
        var text =
            !template.Contains((byte)0) ? LosslessUtf8.Decode(template)
            : SavedText.TryDecode(template) is { } wide && !wide.Contains('\0') ? wide
            : throw FoostoreException.Refused($"{source} is not text. Is it the right file?");
        var result = new StringBuilder();
        var (copied, line) = (0, 1);
        for (var at = 0; (at = text.IndexOf(SecretLookup.Scheme, at, StringComparison.OrdinalIgnoreCase)) >= 0; )
        {
            var before = text.AsSpan(copied..at).TrimEnd(" \t\u00A0");
            at += SecretLookup.Scheme.Length;
            if (!before.EndsWith("{{"))
            {
                continue;
            }

            line += before.Count('\n');
            var place = $"{source}, line {line}";
            var close = text.IndexOf("}}", at, StringComparison.Ordinal);
            if (close < 0 || text.AsSpan(at..close).Contains('\n'))
            {
                throw FoostoreException.Refused(
                    $"{place}: the reference is not closed. End it with }}}} on the same line."
                );
            }

            result.Append(before[..^2]).Append(resolve(text[at..close].TrimEnd(), place));
            copied = at = close + 2;
            if (result.Length > ResultLimit)
            {
                throw FoostoreException.Refused(
                    $"{place}: the result is larger than the limit of {ResultLimit >> 20} MiB. "
                        + "Use 'show' for large entries."
                );
            }
        }

        return LosslessUtf8.Encode(result.Append(text.AsSpan(copied)).ToString());
    }
}
