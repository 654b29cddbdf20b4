using Wcwidth;

namespace Foostore.Cli.Terminals;

/// <summary>Measures text, which must hold no control character, in the columns of a terminal.</summary>
internal static class TextWidth
{
    public static int Of(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? text.EnumerateRunes().Sum(rune => Math.Max(0, UnicodeCalculator.GetWidth(rune)))
            : text.Length;

    /// <summary>As much of the start as fits.</summary>
    public static string Cut(string text, int columns) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => rune.ToString())
                .TakeWhile(character => (columns -= Of(character)) >= 0)
        );
}
