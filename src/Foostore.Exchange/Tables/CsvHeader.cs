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

    public static bool HasRecognisableColumns(CsvHeader header) => CsvColumns.AreRecognisable(header.Keys);

    /// <summary>The first line that, under some delimiter, is a header that <paramref name="fits"/>.</summary>
    public static CsvHeader? Find(string text, Func<CsvHeader, bool> fits)
    {
        for (int line = 1, start = 0; line <= LinesSearched && start < text.Length; line++)
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var found ? found : text.Length - start;
            var lineEnd = text.AsSpan(start + length) switch
            {
                ['\r', '\n', ..] => "\r\n",
                ['\r', ..] => "\r",
                _ => "\n",
            };
            var end = Math.Min(text.Length, start + length + lineEnd.Length);
            var row = length <= LongestHeader ? text.Substring(start, length) : "";
            foreach (var delimiter in ",;\t|".OrderByDescending(candidate => row.AsSpan().Count(candidate)))
            {
                var spaced =
                    row.Contains(delimiter) && row.AsSpan().Count(delimiter) == row.AsSpan().Count($"{delimiter} ");
                var syntax = new CsvSyntax(delimiter) { LineEnd = lineEnd, SpaceAfterDelimiter = spaced };
                if (
                    new CsvReader(row, syntax).Read() is { Count: > 1 } names
                    && new CsvHeader(names, syntax, line, end) is var header
                    && fits(header)
                )
                {
                    return header;
                }
            }

            start = end;
        }

        return null;
    }
}
