using System.Text;
using Foostore.Injection;

namespace Foostore.Exchange.Csv;

/// <summary>Writes the text entries under column names that other password managers know.</summary>
/// <param name="forSpreadsheet">
/// Puts an apostrophe before each cell that would run as a formula, and so changes it.
/// </param>
internal sealed class CsvExporter(bool forSpreadsheet)
{
    private readonly List<string> withFormulas = [];

    /// <summary>The entries that have a cell which a spreadsheet would run.</summary>
    public IReadOnlyList<string> WithFormulas => withFormulas;

    public static string Quote(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <returns>The number of entries written.</returns>
    public int Write(StoreExport export, Stream output)
    {
        var rows = Rows(export).ToList();
        var hasLayouts = rows.Exists(row => row.NeedsLayout);

        // Without the mark, Excel reads the file in the system's code page.
        using var writer = new StreamWriter(output, new UTF8Encoding(forSpreadsheet), 64 * 1024, leaveOpen: true);
        writer.Write(string.Join(',', hasLayouts ? [.. OwnCsv.Columns, OwnCsv.LayoutColumn] : OwnCsv.Columns) + "\n");
        foreach (var (cells, layout, _) in rows)
        {
            writer.Write(string.Join(',', (hasLayouts ? [.. cells, layout] : cells).Select(Quote)) + "\n");
        }

        return rows.Count;
    }

    private IEnumerable<(string[] Cells, string Layout, bool NeedsLayout)> Rows(StoreExport export)
    {
        foreach (var (entry, info, content) in export.ReadAll(ExchangeLimits.FieldLength))
        {
            if (content is null || !StoreExport.FitsFields(content, info))
            {
                export.LeaveOut("files, which a CSV cannot hold", entry.Name);
                continue;
            }

            var cells = OwnCsv.Cells(entry.Name, content);
            var layout = OwnCsv.Layout(cells, content);
            if (layout is null)
            {
                export.Remark(StoreExport.OtherLayout, entry.Name);
            }
            else if (
                SecretLookup.IsOneLongValue(content) && !OwnCsv.Content(cells, layout).AsSpan().SequenceEqual(content)
            )
            {
                export.Remark(StoreExport.FirstLineOnly, entry.Name);
            }

            if (cells.Any(FormulaGuard.IsNeeded))
            {
                withFormulas.Add(entry.Name);
            }

            var needsLayout = layout is { Length: > 0 } || (forSpreadsheet && cells.Any(FormulaGuard.IsOn));
            yield return forSpreadsheet
                ? ([.. cells.Select(FormulaGuard.Add)], OwnCsv.GuardNote(cells) + layout, needsLayout)
                : (cells, layout ?? "", needsLayout);
        }
    }
}
