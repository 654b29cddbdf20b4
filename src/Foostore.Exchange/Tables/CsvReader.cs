using System.Text;

namespace Foostore.Exchange.Tables;

/// <summary>
/// RFC 4180, strict wherever a guess could change a password: a quote counts only at the start of a cell,
/// nothing is trimmed, and a broken quote is a fault and not a longer cell.
/// </summary>
internal sealed class CsvReader(string text, CsvSyntax syntax, int start = 0, int firstLine = 1)
{
    private const int MostCells = 10_000;

    private int at = start;
    private int nextLine = firstLine;

    /// <summary>The line on which the last row began.</summary>
    public int Line { get; private set; }

    /// <summary>Where the next row starts in the text.</summary>
    public int Position => at;

    /// <summary>What is wrong with the last row, or null.</summary>
    public string? Fault { get; private set; }

    /// <summary>The next row's cells, or null at the end.</summary>
    public List<string>? Read()
    {
        if (at >= text.Length)
        {
            return null;
        }

        (Line, Fault) = (nextLine, null);
        var rowStart = at;
        List<string> cells = [Cell()];
        while (Skip(syntax.Delimiter))
        {
            _ = syntax.SpaceAfterDelimiter && Skip(' ');
            cells.Add(
                cells.Count < MostCells
                    ? Cell()
                    : throw ExchangeLimits.Exceeded($"The row on line {Line}", $"{MostCells:N0} cells")
            );
        }

        Skip('\r');
        Skip('\n');
        nextLine += text.AsSpan(rowStart, at - rowStart).Count(syntax.LineEnd[^1]);
        return cells;
    }

    private string Cell() => Skip('"') ? Quoted() : Bare();

    private void CheckLength(int length)
    {
        if (length > ExchangeLimits.FieldLength)
        {
            throw ExchangeLimits.FieldTooLong($"A cell in the row on line {Line}");
        }
    }

    private string Bare()
    {
        var length = text.AsSpan(at).IndexOfAny(syntax.Delimiter, '\r', '\n') is >= 0 and var found
            ? found
            : text.Length - at;
        CheckLength(length);
        at += length;
        return text.Substring(at - length, length);
    }

    private string Quoted()
    {
        var cell = new StringBuilder();
        while (text.AsSpan(at).IndexOfAny('"', syntax.BackslashEscapes ? '\\' : '"') is >= 0 and var length)
        {
            CheckLength(cell.Length + length);
            cell.Append(text, at, length);
            at += length + 1;
            var mark = text[at - 1];
            if (Skip('"'))
            {
                cell.Append('"');
            }
            else if (mark == '\\')
            {
                Skip('\\');
                cell.Append('\\');
            }
            else
            {
                Fault = string.IsNullOrWhiteSpace(Bare()) ? Fault : "text follows a closing quote";
                return cell.ToString().Replace(syntax.LineEnd, "\n", StringComparison.Ordinal);
            }
        }

        at = text.Length;
        Fault ??= "a quote is never closed";
        return "";
    }

    private bool Skip(char expected)
    {
        var found = at < text.Length && text[at] == expected;
        at += found ? 1 : 0;
        return found;
    }
}
