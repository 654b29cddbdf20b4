namespace Foostore.Exchange.Tables;

/// <summary>A file's row of column names, and what it tells about the rest.</summary>
/// <param name="Line">From 1. Whatever stands above it is a title.</param>
/// <param name="End">Where the rows start in the text.</param>
internal sealed record CsvHeader(IReadOnlyList<string> Names, CsvSyntax Syntax, int Line, int End)
{
    private const int LinesSearched = 30;
    private const int LongestHeader = 8192;

    /// <summary>The names in the form that is compared.</summary>
    public string[] Keys { get; } = [.. Names.Select(CsvColumns.KeyOf)];

    /// <summary>False where the user or the format gave the names.</summary>
    public bool IsInFile { get; init; } = true;

    public static bool HasRecognisableColumns(CsvHeader header) => CsvColumns.AreRecognisable(header.Names);

    /// <summary>
    /// The first line that, under some delimiter, is a header that <paramref name="fits"/>. A row that holds values,
    /// or stands below other rows of the table, is an entry, whatever words it has.
    /// </summary>
    public static CsvHeader? Find(string text, Func<CsvHeader, bool> fits)
    {
        List<CsvHeader> above = [];
        foreach (var candidate in Candidates(text))
        {
            if (fits(candidate) && !candidate.Names.Any(CellLooks.IsValue) && !above.Exists(candidate.IsRowLike))
            {
                return candidate;
            }

            above.Add(candidate);
        }

        return null;
    }

    private static IEnumerable<CsvHeader> Candidates(string text)
    {
        for (int line = 1, start = 0; line <= LinesSearched && start < text.Length; line++)
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var found ? found : text.Length - start;
            var lineEnd = CsvSyntax.LineEndAt(text, start + length);
            var end = Math.Min(text.Length, start + length + lineEnd.Length);
            var row = length <= LongestHeader ? text.Substring(start, length) : "";
            foreach (var delimiter in CsvSyntax.Delimiters.OrderByDescending(mark => row.AsSpan().Count(mark)))
            {
                var spaced = CsvSyntax.IsSpaced(row, delimiter);
                var syntax = new CsvSyntax(delimiter) { LineEnd = lineEnd, SpaceAfterDelimiter = spaced };
                if (new CsvReader(row, syntax).Read() is { Count: > 1 } names)
                {
                    yield return new CsvHeader(names, syntax, line, end);
                }
            }

            start = end;
        }
    }

    /// <summary>Whether another line would be a row of this table. A title has fewer cells, or is prose.</summary>
    private bool IsRowLike(CsvHeader other) =>
        other.Syntax.Delimiter == Syntax.Delimiter
        && (!other.Syntax.SpaceAfterDelimiter || Syntax.SpaceAfterDelimiter)
        && other.Names.Count >= Math.Min(Names.Count, 4)
        && other.Names.Count(cell => cell.Length > 0) >= Math.Min(Names.Count, 3);
}
