using System.Text;
using Foostore.Entries;
using Foostore.Text;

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

    /// <returns>The number of entries written.</returns>
    public int Write(StoreExport export, Stream output)
    {
        var count = 0;

        // Without the mark, Excel reads the file in the system's code page.
        using var writer = new StreamWriter(output, new UTF8Encoding(forSpreadsheet), 64 * 1024, leaveOpen: true);
        writer.Write("folder,name,url,username,password,notes,totp,tags\n");
        foreach (var (entry, info, content) in export.ReadAll(ExchangeLimits.FieldLength))
        {
            if (content is null || !StoreExport.FitsFields(content, info))
            {
                export.LeaveOut("files, which a CSV cannot hold", entry.Name);
                continue;
            }

            var cells = Cells(entry.Name, EntryText.ToCredential(content));
            if (cells.Any(IsFormula))
            {
                withFormulas.Add(entry.Name);
            }

            writer.Write(string.Join(',', cells.Select(Quote)) + "\n");
            count++;
        }

        return count;
    }

    // Other programs drop columns that they do not know, so the other fields go into the notes.
    private static string[] Cells(string name, Credential item)
    {
        var slash = name.LastIndexOf('/');
        var notes = LosslessUtf8.Decode(TextFields.Build(item.Fields)) + item.Notes;
        return
        [
            name[..Math.Max(slash, 0)],
            name[(slash + 1)..],
            item.Urls.FirstOrDefault(""),
            item.Username,
            item.Password,
            notes,
            item.Otp,
            string.Join(", ", item.Tags),
        ];
    }

    private static bool IsFormula(string cell) =>
        cell is ['\t' or '\r' or '\n', ..]
        || cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    private string Quote(string cell) =>
        $"\"{(forSpreadsheet && IsFormula(cell) ? "'" : "")}{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
