using System.Text;
using Foostore.Entries.Json;

namespace Foostore.Entries;

/// <summary>
/// How fields are spelled in a text entry. What <see cref="SpellKey"/> and <see cref="SpellValue"/> write,
/// <see cref="Parse"/> reads back exactly.
/// </summary>
internal static class FieldSyntax
{
    private const string Indent = "  ";
    private const string Blanks = " \t";

    public static IEnumerable<TextBlock> Parse(string text)
    {
        for (var start = text.StartsWith('\uFEFF') ? 1 : 0; start < text.Length; )
        {
            var block = ReadBlock(text, start);
            yield return block;
            start = block.Next;
        }
    }

    /// <summary>The line break that new lines get: that of the first line.</summary>
    public static string LineBreakOf(string text) =>
        text.IndexOf('\n') is > 0 and var at && text[at - 1] == '\r' ? "\r\n" : "\n";

    /// <summary>The key of a line that starts a field, or null. <paramref name="length"/> includes the colon.</summary>
    public static string? ReadKey(ReadOnlySpan<char> line, out int length)
    {
        var quoted = JsonStrings.ReadQuoted(line, out var colon);
        colon = quoted is null ? line.IndexOf(':') : colon;
        length = Math.Min(colon + 1, line.Length);
        return colon > 0 && line[colon..] is [':'] or [':', ' ' or '\t', ..] && line[0] is not (' ' or '\t')
            ? quoted ?? line[..colon].TrimEnd(Blanks).ToString()
            : null;
    }

    /// <summary>
    /// The key and its colon. A key that would be read otherwise, or make the entry look like JSON, is quoted.
    /// </summary>
    public static string SpellKey(string key) =>
        (
            key is [] or ['"' or '{' or ' ' or '\uFEFF', ..] or [.., ' '] || key.Any(c => c == ':' || char.IsControl(c))
                ? JsonStrings.Quote(key)
                : key
        ) + ":";

    /// <summary>What follows the colon, without the last line break.</summary>
    public static string SpellValue(string value, string lineBreak, string gap = " ")
    {
        // The key's line can carry neither blanks at its start nor a CR at its end, so such a value begins below it.
        var lines = value.Split('\n');
        var beginsBelow = value is [' ' or '\t' or '\n', ..] || lines[0].EndsWith('\r');
        return value.Length == 0
            ? ""
            : (beginsBelow ? lineBreak + Indent : gap) + string.Join(lineBreak + Indent, lines);
    }

    private static TextBlock ReadBlock(string text, int start)
    {
        var (end, next) = EndOfLine(text, start, dropsCarriageReturn: true);
        var lineBreak = (next - end) switch
        {
            0 => "",
            1 => "\n",
            _ => "\r\n",
        };
        var line = text.AsSpan(start..end);
        if (ReadKey(line, out var keyLength) is not { } key)
        {
            return new TextBlock(null, line.ToString(), start, start, end, next, lineBreak);
        }

        var value = new StringBuilder().Append(line[keyLength..].TrimStart(Blanks));
        var hasLine = value.Length > 0;
        while (next < text.Length && text[next] is ' ' or '\t')
        {
            // The key's line sets the line break for the whole field; any other CR belongs to the value.
            var from = next + (text.AsSpan(next).StartsWith(Indent) ? Indent.Length : 1);
            (end, next) = EndOfLine(text, from, dropsCarriageReturn: lineBreak.Length == 2);
            value.Append(hasLine ? "\n" : "").Append(text.AsSpan(from..end));
            hasLine = true;
        }

        return new TextBlock(key, value.ToString(), start, start + keyLength, end, next, lineBreak);
    }

    private static (int End, int Next) EndOfLine(string text, int start, bool dropsCarriageReturn) =>
        text.IndexOf('\n', start) switch
        {
            < 0 => (text.Length, text.Length),
            var at => (dropsCarriageReturn && at > start && text[at - 1] == '\r' ? at - 1 : at, at + 1),
        };
}
