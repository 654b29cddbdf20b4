using System.Text;
using Foostore.Text;

namespace Foostore.Exchange;

/// <summary>
/// Makes names of folders and titles that may hold anything. No result can lead out of the folder it is put in.
/// </summary>
internal static class ForeignNames
{
    private const int LongestPart = 200;

    public static string Join(IReadOnlyList<string> path) =>
        path.Count <= ExchangeLimits.Depth
            ? string.Join(
                '/',
                path.SkipLast(1)
                    .Select(Part)
                    .Where(part => part.Length > 0)
                    .Append(path is [.., var title] && Part(title) is { Length: > 0 } last ? last : "untitled")
            )
            : throw ExchangeLimits.Exceeded("The nesting of the folders", $"{ExchangeLimits.Depth} levels");

    /// <summary>One part of a name; empty if nothing usable is left.</summary>
    public static string Part(string text)
    {
        var part = new StringBuilder();
        var bytes = 0;
        foreach (var rune in text.AsSpan().Trim().EnumerateRunes())
        {
            if ((bytes += rune.Utf8SequenceLength) > LongestPart)
            {
                break;
            }

            part.Append(
                rune.Value == '/' ? "-"
                : Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " "
                : rune.ToString()
            );
        }

        var tidy = Nfc.Normalize(part.ToString().Trim());
        return tidy is "." or ".." ? tidy.Replace('.', '_') : tidy;
    }
}
