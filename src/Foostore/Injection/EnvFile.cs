using System.Text;

namespace Foostore.Injection;

/// <summary>
/// Reads <c>NAME=value</c> lines, with quotes, comments and <c>export</c>.
/// Nothing is expanded, and no error quotes the file.
/// </summary>
internal sealed class EnvFile
{
    public const int SizeLimit = 1024 * 1024;

    private readonly string path;
    private readonly string[] lines;
    private int next;

    private EnvFile(string path, string text) =>
        (this.path, lines) = (path, text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None));

    public static List<(string Name, string Value, string Place)> Parse(string path, string text) =>
        new EnvFile(path, text).ReadAll();

    public static bool IsVariableName(string name) =>
        name is [not ('-' or '.' or (>= '0' and <= '9')), ..]
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' or '-');

    private static string WithoutComment(string value)
    {
        for (var at = 1; at < value.Length; at++)
        {
            if (value[at] == '#' && char.IsWhiteSpace(value[at - 1]))
            {
                return value[..at].Trim();
            }
        }

        return value.Trim();
    }

    private List<(string, string, string)> ReadAll()
    {
        var variables = new List<(string, string, string)>();
        while (next < lines.Length)
        {
            var line = lines[next++].TrimStart();
            if (line is "" or ['#', ..])
            {
                continue;
            }

            var place = $"'{path}', line {next}";
            if (
                line.Split('=', 2) is not [var left, var value]
                || left.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                    is not (([_] or ["export", _]) and [.., var name])
                || !IsVariableName(name)
            )
            {
                throw FoostoreException.Refused(
                    $"{place}: expected NAME=value, with a name of letters, digits and underscores. "
                        + "Start a comment with #."
                );
            }

            variables.Add(
                (
                    name,
                    value.TrimStart() is [('"' or '\'') and var quote, .. var rest]
                        ? ReadQuoted(quote, rest, place)
                        : WithoutComment(value),
                    place
                )
            );
        }

        return variables;
    }

    /// <summary>A quoted value may run over several lines. Only double quotes know escapes.</summary>
    private string ReadQuoted(char quote, string line, string place)
    {
        var value = new StringBuilder();
        while (true)
        {
            for (var at = 0; at < line.Length; at++)
            {
                if (line[at] == quote)
                {
                    return line.AsSpan(at + 1).Trim() is [] or ['#', ..]
                        ? value.ToString()
                        : throw FoostoreException.Refused(
                            $"{place}: text follows the closing quote. "
                                + "Inside double quotes, write a double quote as \\\"."
                        );
                }

                var escape =
                    quote == '"' && line[at] == '\\' && at + 1 < line.Length ? "nrt\"\\$`".IndexOf(line[at + 1]) : -1;
                value.Append(escape < 0 ? line[at] : "\n\r\t\"\\$`"[escape]);
                at += escape < 0 ? 0 : 1;
            }

            line =
                next < lines.Length
                    ? lines[next++]
                    : throw FoostoreException.Refused($"{place}: the quote is never closed. Add the closing {quote}.");
            value.Append('\n');
        }
    }
}
