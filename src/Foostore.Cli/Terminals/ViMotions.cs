namespace Foostore.Cli.Terminals;

/// <summary>Where each of vi's motions leads.</summary>
internal static class ViMotions
{
    private enum Kind
    {
        Blank,
        Word,
        Punctuation,
    }

    public static bool NeedsCharacter(string motion) => motion is "f" or "F" or "t" or "T";

    /// <summary>Whether an operator also takes the character that the motion lands on.</summary>
    public static bool IsInclusive(string motion) => motion is "e" or "E" or "f" or "t";

    /// <summary>The position reached, or null if this is no motion or it finds nothing.</summary>
    public static int? Target(IReadOnlyList<string> line, int from, string motion, string? character = null) =>
        motion switch
        {
            "h" or Key.Left or Key.Backspace => Math.Max(0, from - 1),
            "l" or " " or Key.Right => Math.Min(line.Count, from + 1),
            "0" or Key.Home => 0,
            "^" => Skip(line, 0, 1, Kind.Blank, big: false),
            "$" or Key.End => line.Count,
            "w" or "W" => Skip(line, SkipWord(line, from, 1, motion == "W"), 1, Kind.Blank, big: false),
            "b" or "B" => FarEnd(line, from - 1, -1, motion == "B"),
            "e" or "E" => FarEnd(line, from + 1, 1, motion == "E"),
            "f" => Find(line, from, 1, character),
            "t" => Find(line, from, 1, character) - 1,
            "F" => Find(line, from, -1, character),
            "T" => Find(line, from, -1, character) + 1,
            _ => null,
        };

    /// <summary>The run of like characters around a position, as <c>iw</c> means it.</summary>
    public static (int Start, int End) WordAt(IReadOnlyList<string> line, int at, bool big) =>
        at < line.Count ? (SkipWord(line, at, -1, big) + 1, SkipWord(line, at, 1, big)) : (at, at);

    private static int FarEnd(IReadOnlyList<string> line, int from, int step, bool big) =>
        Math.Clamp(SkipWord(line, Skip(line, from, step, Kind.Blank, big), step, big) - step, 0, line.Count);

    private static int SkipWord(IReadOnlyList<string> line, int at, int step, bool big) =>
        at >= 0 && at < line.Count ? Skip(line, at, step, KindOf(line[at], big), big) : at;

    private static int Skip(IReadOnlyList<string> line, int at, int step, Kind kind, bool big)
    {
        while (at >= 0 && at < line.Count && KindOf(line[at], big) == kind)
        {
            at += step;
        }

        return at;
    }

    private static int? Find(IReadOnlyList<string> line, int from, int step, string? character)
    {
        for (var at = from + step; at >= 0 && at < line.Count; at += step)
        {
            if (line[at] == character)
            {
                return at;
            }
        }

        return null;
    }

    private static Kind KindOf(string cell, bool big) =>
        char.IsWhiteSpace(cell[0]) ? Kind.Blank
        : big || cell[0] is '_' or > '~' || char.IsLetterOrDigit(cell[0]) ? Kind.Word
        : Kind.Punctuation;
}
