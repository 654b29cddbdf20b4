namespace Foostore.Exchange.Tables;

/// <summary>The first rows of a table that may have no column names, under the delimiter that suits them.</summary>
/// <param name="Start">Where the rows start in the text: behind a spreadsheet's <c>sep=</c> line.</param>
internal sealed record CsvSample(CsvSyntax Syntax, int Start, List<List<string>> Rows)
{
    private const int MostRows = 200;

    /// <summary>The line of the first row.</summary>
    public int Line => Start == 0 ? 1 : 2;

    /// <param name="fits">Whether a row looks as the table's rows should.</param>
    public static CsvSample Of(string text, Func<List<string>, bool> fits)
    {
        var firstEnd = text.AsSpan().IndexOfAny('\r', '\n');
        var hint = text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && firstEnd == "sep=;".Length;
        var start = hint ? firstEnd + CsvSyntax.LineEndAt(text, firstEnd).Length : 0;
        return CsvSyntax
            .Delimiters.Select(delimiter => Read(text, start, delimiter))
            .MaxBy(sample => (sample.Rows.Count(fits), sample.Rows.Count(row => row.Count > 1)))!;
    }

    /// <summary>A header that takes no line of the text.</summary>
    public CsvHeader Under(IReadOnlyList<string> names) => new(names, Syntax, Line - 1, Start) { IsInFile = false };

    private static CsvSample Read(string text, int start, char delimiter)
    {
        var first = new CsvReader(text, new CsvSyntax(delimiter), start);
        first.Read();
        var firstRow = text[start..first.Position];
        var syntax = new CsvSyntax(delimiter)
        {
            LineEnd = CsvSyntax.LineEndAt(firstRow, firstRow.TrimEnd('\r', '\n').Length),
            SpaceAfterDelimiter = CsvSyntax.IsSpaced(firstRow, delimiter),
        };
        var reader = new CsvReader(text, syntax, start);
        List<List<string>> rows = [];
        for (var count = 0; count < MostRows && reader.Read() is { } cells; count++)
        {
            if (reader.Fault is null && !cells.All(string.IsNullOrWhiteSpace))
            {
                rows.Add(cells);
            }
        }

        return new CsvSample(syntax, start, rows);
    }
}
