using System.Text;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Drawing;

/// <summary>Makes any text safe to draw, and no wider than some number of columns.</summary>
internal static class Fitting
{
    /// <summary>No text that a person reads has more, so the rest of a long one need not be measured.</summary>
    private const int MostCharactersInColumn = 8;

    public static string Start(string text, int columns)
    {
        var relevant = text[..Math.Min(text.Length, (columns + 1) * MostCharactersInColumn)];
        var safe = SafeText.Escape(relevant);
        var isWhole = relevant.Length == text.Length && TextWidth.Of(safe) <= columns;
        return isWhole ? safe : TextWidth.Cut(safe, columns - 1) + "…";
    }

    /// <summary>For a name, whose last part tells most.</summary>
    public static string End(string text, int columns)
    {
        var safe = SafeText.Escape(text);
        if (TextWidth.Of(safe) <= columns)
        {
            return safe;
        }

        var backwards = TextWidth.Cut(string.Concat(safe.EnumerateRunes().Reverse()), columns - 1);
        return "…" + string.Concat(backwards.EnumerateRunes().Reverse());
    }

    /// <summary>Every character, in rows that break at line ends and at the edge.</summary>
    public static IEnumerable<string> Characters(string text, int columns)
    {
        foreach (var line in text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n'))
        {
            var row = new StringBuilder();
            var used = 0;
            foreach (var rune in SafeText.Escape(line).EnumerateRunes())
            {
                var character = rune.ToString();
                var width = TextWidth.Of(character);
                if (used + width > columns && used > 0)
                {
                    yield return row.ToString();
                    row.Clear();
                    used = 0;
                }

                row.Append(character);
                used += width;
            }

            yield return row.ToString();
        }
    }

    /// <summary>As <see cref="Characters"/>, but a row ends between words where it can.</summary>
    public static IEnumerable<string> Words(string text, int columns)
    {
        foreach (var line in text.Split('\n'))
        {
            var row = "";
            foreach (var piece in line.Split(' ').SelectMany(word => Characters(word, columns)))
            {
                var longer = row.Length == 0 ? piece : $"{row} {piece}";
                if (row.Length > 0 && TextWidth.Of(longer) > columns)
                {
                    yield return row;
                    longer = piece;
                }

                row = longer;
            }

            yield return row;
        }
    }
}
