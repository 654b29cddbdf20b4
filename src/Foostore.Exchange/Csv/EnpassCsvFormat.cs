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
        return rows is [var first, ..] && (IsLegend(first) || logins > 1 || logins == rows.Count);
    }

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var header = Sample(source.Text).Under([]);
        source.ColumnMeanings.AddRange([("1", "title"), ("the rest", "labels and values in turn, then notes")]);
        foreach (var cells in CsvRows.Read(source.Text, header, $"'{source.Path}'", _ => true))
        {
            if (!IsLegend(cells))
            {
                yield return ToCredential(cells).ToRecord();
            }
        }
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
