using System.Text;

namespace Foostore.Cli.Terminals;

/// <summary>A line split at blanks, with quotes as in a Unix shell. Nothing is ever expanded.</summary>
/// <param name="OpenQuote">The quote that the line ends inside, if any.</param>
/// <param name="EndsInWord">False if the line is empty or ends in a blank between words.</param>
internal sealed record Words(string[] All, char? OpenQuote, bool EndsInWord)
{
    public bool IsClosed => OpenQuote is null;

    /// <summary>The word that is being typed at the end of the line, which may still be empty.</summary>
    public string Current => EndsInWord ? All[^1] : "";

    public string[] BeforeCurrent => EndsInWord ? All[..^1] : All;

    public static Words Split(string line, Backslash backslash = Backslash.EscapesSeparators)
    {
        var words = new List<string>();
        StringBuilder? word = null;
        char? quote = null;
        for (var at = 0; at < line.Length; at++)
        {
            var c = line[at];
            if (quote is null && IsBlank(c))
            {
                words.AddRange(word is null ? [] : [word.ToString()]);
                word = null;
                continue;
            }

            word ??= new StringBuilder();
            if (
                c == '\\'
                && backslash != Backslash.IsText
                && at + 1 < line.Length
                && (
                    NeedsEscape(line[at + 1], quote)
                    || (
                        backslash == Backslash.EscapesAll
                        && (quote is null || (quote == '"' && line[at + 1] is '$' or '`'))
                    )
                )
            )
            {
                word.Append(line[++at]);
            }
            else if (quote is null ? c is '"' or '\'' : c == quote)
            {
                quote = quote is null ? c : null;
            }
            else
            {
                word.Append(c);
            }
        }

        return new Words(word is null ? [.. words] : [.. words, word.ToString()], quote, word is not null);
    }

    /// <summary>What to type, inside <paramref name="quote"/> or outside any, to get exactly this text.</summary>
    public static string Escape(string text, char? quote) =>
        quote == '\''
            ? text.Replace("'", @"'\''", StringComparison.Ordinal)
            : string.Concat(text.Select(c => NeedsEscape(c, quote) ? $"\\{c}" : c.ToString()));

    private static bool IsBlank(char c) => c is ' ' or '\t';

    private static bool NeedsEscape(char c, char? quote) =>
        quote != '\'' && (c is '"' or '\\' || (quote is null && (c == '\'' || IsBlank(c))));
}
