using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Csv;

/// <summary>The rows below a header: all of them, or a refusal that names the bad ones by line.</summary>
internal static class CsvRows
{
    public const string Misplaced = "its cells are not in the order in which the program writes them";
    public const string NoEntries = "lines of text that are no entries";

    private const int FaultsNamed = 10;

    /// <param name="faultOf">What is wrong with a row's cells, or null.</param>
    public static List<List<string>> Read(
        string text,
        CsvHeader header,
        string what,
        Func<List<string>, string?> faultOf
    )
    {
        var reader = new CsvReader(text, header.Syntax, header.End, header.Line + 1);
        List<List<string>> rows = [];
        List<string> faults = [];
        while (faults.Count < FaultsNamed && reader.Read() is { } cells)
        {
            var repeatsHeader = header.IsInFile && cells.SequenceEqual(header.Names);
            if (reader.Fault is null && (cells.All(string.IsNullOrWhiteSpace) || repeatsHeader))
            {
                continue;
            }

            if ((reader.Fault ?? faultOf(cells)) is { } fault)
            {
                faults.Add($"line {reader.Line}: {fault}");
                continue;
            }

            ExchangeLimits.CheckRecordCount(rows.Count + 1);
            rows.Add(cells);
        }

        return faults.Count == 0
            ? rows
            : throw FoostoreException.Refused(
                $"{what} has bad rows, so nothing was imported. Mend or delete them, then try again.\n"
                    + $"  {string.Join("\n  ", faults)}"
            );
    }
}
