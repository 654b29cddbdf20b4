using Foostore.Exchange.Sources;
using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Csv;

/// <summary>
/// Enpass's CSV: each row is a title, then labels and values in turn, and perhaps a note.
/// Version 5 starts with a legend; later ones start with an entry.
/// </summary>
internal sealed class EnpassCsvFormat : IForeignFormat
{
    public string Name => "enpass";

    public string Title => "Enpass CSV";

    public bool Recognises(ImportSource source)
    {
        if (source.StartsWith('{'))
        {
            return false;
        }

        // One row alone with such labels may be the column names of another table.
        var rows = Sample(source.Preview).Rows;
        var logins = rows.Where(IsLogin).DistinctBy(row => row[0]).Count();
        var hasLegend = rows.Find(row => row.Skip(1).Any(cell => cell.Length > 0)) is { } first && IsLegend(first);
        return rows.Count > 0 && (hasLegend || logins > 1 || logins == rows.Count);
    }

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var header = Sample(source.Text).Under([]);
        source.ColumnMeanings.AddRange([("1", "title"), ("the rest", "labels and values in turn, then notes")]);
        var rows = CsvRows.Read(source.Text, header, $"'{source.Path}'", FaultOf);
        var legend = rows.FindIndex(IsLegend);
        foreach (var (at, cells) in rows.Index().Where(row => !IsLegend(row.Item)))
        {
            var isTitleOnly = cells.Skip(1).All(string.IsNullOrWhiteSpace);
            if (isTitleOnly && at < legend)
            {
                source.LeaveOut(CsvRows.NoEntries, cells[0]);
                continue;
            }

            var credential = ToCredential(cells);
            source.DoubtIf(isTitleOnly, SuspectValues.TitleOnly, credential);
            yield return credential.ToRecord();
        }
    }

    /// <summary>An address for a title and none behind the label for one: the labels stand behind their values.</summary>
    private static string? FaultOf(List<string> cells)
    {
        var urls = LabelledValues
            .InPairs(cells.Skip(1))
            .Where(pair => CsvColumns.RoleOf(pair.Label) == CsvRole.Url && pair.Value.Length > 0)
            .ToList();
        var hasNoAddress = urls.Count > 0 && !urls.Exists(pair => CellLooks.IsUrl(pair.Value));
        return hasNoAddress && CellLooks.HasScheme(cells[0]) ? CsvRows.Misplaced : null;
    }

    private static CsvSample Sample(string text) => CsvSample.Of(text, row => IsLegend(row) || IsLogin(row));

    private static bool IsLegend(List<string> row) =>
        row.Take(3).Select(CsvColumns.KeyOf).SequenceEqual(["title", "field", "value"]);

    private static bool IsLogin(List<string> row)
    {
        var pairs = LabelledValues.InPairs(row.Skip(1)).ToList();
        var labels = pairs.ConvertAll(pair => CsvColumns.RoleOf(pair.Label));
        return labels.Contains(CsvRole.Password)
            && (labels.Contains(CsvRole.Username) || labels.Contains(CsvRole.Url))
            && CsvColumns.RoleOf(pairs[0].Value) == CsvRole.Field;
    }

    private static Credential ToCredential(List<string> cells)
    {
        var credential = new Credential { Title = cells[0] };

        // A spreadsheet fills short rows up with empty cells, so the last that has text may be the note.
        var end = cells.FindLastIndex(cell => cell.Length > 0) + 1;
        var isEmptyField = end == cells.Count - 1 && end % 2 == 0;
        var isLabel = end > 0 && end < cells.Count && CsvColumns.RoleOf(cells[end - 1]) != CsvRole.Field;
        if (end > 0 && end % 2 == 0)
        {
            end--;
            credential.Notes = isEmptyField || isLabel ? "" : cells[end];
            if (isEmptyField && !isLabel)
            {
                credential.Add(cells[end].TrimStart('*'), "");
            }
        }

        // A star marks a field that Enpass hides.
        var pairs = LabelledValues.InPairs(cells.Take(end).Skip(1));
        credential.OfferAll(pairs.Select(pair => (pair.Label.TrimStart('*'), pair.Value)));
        return credential;
    }
}
