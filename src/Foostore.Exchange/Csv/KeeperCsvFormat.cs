using Foostore.Exchange.Sources;
using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Csv;

/// <summary>Keeper's CSV, which has no column names: seven fixed cells, then labels and values in turn.</summary>
internal sealed class KeeperCsvFormat : IForeignFormat
{
    private const string CodeLabel = "TFC:Keeper";
    private const int UrlColumn = 4;

    private static readonly string[] Columns =
    [
        "folder",
        "title",
        "login",
        "password",
        "url",
        "notes",
        "shared folder",
    ];

    private static readonly CsvFormat Table = new("keeper", "Keeper CSV")
    {
        FolderSeparators = "\\/",
        RowsRunOn = true,
        FaultOf = (_, cells) => IsMisplaced(cells) ? CsvRows.Misplaced : null,
        Amend = Entries,
    };

    public string Name => Table.Name;

    public string Title => Table.Title;

    public bool Recognises(ImportSource source)
    {
        if (source.StartsWith('{'))
        {
            return false;
        }

        var sample = CsvSample.Of(source.Preview, HasItsShape);
        var rows = source.Head.Length < ImportSource.HeadLength ? sample.Rows : [.. sample.Rows.SkipLast(1)];
        if (rows is not [var first, ..] || source.CsvHeader is not null)
        {
            return rows is [var names, ..] && IsItsHeader(names);
        }

        if (rows.Exists(row => HasItsShape(row) && row.Skip(Columns.Length).Contains(CodeLabel)))
        {
            return true;
        }

        // Without that label, only the whole shape speaks for Keeper: it also quotes every cell.
        var addresses = rows.Where(HasItsShape).Select(row => row[UrlColumn]).Where(url => url.Length > 0).ToList();
        var quoted = string.Join(sample.Syntax.Delimiter, first.Take(UrlColumn).Select(CsvExporter.Quote));
        return rows.TrueForAll(HasItsShape)
            && addresses.Count(CellLooks.IsUrl) * 2 > addresses.Count
            && rows.Exists(row => row[Columns.Length - 1].Length == 0)
            && rows.Count(row => CellLooks.IsValue(row[3]) || row[3].Length == 0) < rows.Count
            && source.Preview.Contains(quoted, StringComparison.Ordinal);
    }

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var sample = CsvSample.Of(source.Text, HasItsShape);
        var header = sample.Under(Columns);
        if (CsvHeader.Find(source.Text, found => IsItsHeader(found.Names)) is { } named)
        {
            header = header with { Line = named.Line, End = named.End };
        }

        return Table.Read(source.Text, header, $"'{source.Path}'", source);
    }

    private static bool HasItsShape(List<string> row) => row.Count >= Columns.Length && row.Count % 2 == 1;

    /// <summary>As Keeper's template for imports has it.</summary>
    private static bool IsItsHeader(IReadOnlyList<string> names) =>
        names
            .Take(Columns.Length)
            .Select(CsvColumns.KeyOf)
            .SequenceEqual(["folder", "title", "login", "password", "websiteaddress", "notes", "sharedfolder"]);

    /// <summary>With no column names, only a key or an address in the wrong cell shows that cells were moved.</summary>
    private static bool IsMisplaced(List<string> cells)
    {
        var url = cells.ElementAtOrDefault(UrlColumn) ?? "";
        var hasOtherForUrl = url.Length > 0 && !CellLooks.IsUrl(url);
        return cells.Take(Columns.Length).Contains(CodeLabel, StringComparer.OrdinalIgnoreCase)
            || CellLooks.HasScheme(cells[0])
            || (hasOtherForUrl && cells[2..UrlColumn].Exists(CellLooks.HasScheme));
    }

    private static IEnumerable<CsvRow> Entries(List<CsvRow> rows, ImportSource source)
    {
        foreach (var row in rows)
        {
            if (row.Cells.Skip(1).All(string.IsNullOrWhiteSpace))
            {
                source.LeaveOut(CsvRows.NoEntries, row.Cells[0]);
                continue;
            }

            Amend(row);
            yield return row;
        }
    }

    private static void Amend(CsvRow row)
    {
        foreach (var (label, value) in LabelledValues.InPairs(row.Tail).Where(pair => pair.Value.Length > 0))
        {
            var isCode =
                label is CodeLabel or "$oneTimeCode" || value.StartsWith("otpauth://", StringComparison.Ordinal);
            row.Credential.Offer(isCode ? "otp" : "", label, value);
        }
    }
}
