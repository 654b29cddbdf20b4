using Foostore.Entries;
using Foostore.Text;

namespace Foostore.Exchange.Csv;

/// <summary>The rows that <c>export-to csv</c> writes, and the way back from them to an entry's very bytes.</summary>
internal static class OwnCsv
{
    public const string LayoutColumn = "foostore layout";
    public const string LayoutKey = "foostorelayout";

    /// <summary>Starts the layout's cell where cells were guarded. The digits of their columns follow.</summary>
    private const string Guarded = "guarded ";

    private const int FirstValue = 2;

    public static string[] Columns { get; } =
    ["folder", "name", "url", "username", "password", "notes", "totp", "tags"];

    // Other programs drop columns that they do not know, so the other fields go into the notes.
    public static string[] Cells(string name, byte[] content)
    {
        var item = EntryText.ToCredential(content);
        var slash = name.LastIndexOf('/');
        return
        [
            name[..Math.Max(slash, 0)],
            name[(slash + 1)..],
            item.Urls.FirstOrDefault(""),
            item.Username,
            item.Password,
            LosslessUtf8.Decode(TextFields.Build(item.Fields)) + item.Notes,
            item.Otp,
            string.Join(", ", item.Tags),
        ];
    }

    /// <summary>Empty where the cells alone give the content back, and null where nothing does.</summary>
    public static string? Layout(string[] cells, byte[] content)
    {
        if (Content(cells, "").AsSpan().SequenceEqual(content))
        {
            return "";
        }

        var layout = EntryLayout.Describe(content, Values(cells));
        return layout is not null && Content(cells, layout).AsSpan().SequenceEqual(content) ? layout : null;
    }

    /// <summary>What tells an import which apostrophes are none of the entry's.</summary>
    public static string GuardNote(string[] cells)
    {
        var columns = string.Concat(
            cells.Index().Where(cell => FormulaGuard.IsNeeded(cell.Item)).Select(cell => cell.Index)
        );
        return columns.Length > 0 ? Guarded + columns : "";
    }

    public static CsvRow Restore(CsvRow row)
    {
        // With a column of its own added, it is a table like any other.
        if (row.Credential.Fields.Count > 0)
        {
            return row;
        }

        var layout = row[LayoutKey];
        var start = layout.Contains('[') ? layout.IndexOf('[') : layout.Length;
        var guarded = layout.StartsWith(Guarded, StringComparison.Ordinal) ? layout[Guarded.Length..start] : "";
        string[] cells =
        [
            .. Columns.Select(
                (key, at) => guarded.Contains((char)('0' + at)) ? FormulaGuard.Remove(row[key]) : row[key]
            ),
        ];
        string[] path = [.. cells[0].Split('/', StringSplitOptions.RemoveEmptyEntries), cells[1]];
        if (string.IsNullOrWhiteSpace(cells[1]) || cells[1].Contains('/') || cells.Any(cell => cell.Contains('\0')))
        {
            return row;
        }

        var isSafe = !path.Any(part => part is "." or ".." || part.Any(char.IsControl));
        return row with { Exact = new ForeignRecord(path, Content(cells, layout[start..])) { HasExactName = isSafe } };
    }

    private static byte[] Content(string[] cells, string layout)
    {
        bool GivesTheseCells(byte[] content) =>
            Cells("", content).Skip(FirstValue).SequenceEqual(cells.Skip(FirstValue));

        if (EntryLayout.Apply(layout, Values(cells)) is { } laidOut && GivesTheseCells(laidOut))
        {
            return laidOut;
        }

        var item = new Credential
        {
            Username = cells[3],
            Password = cells[4],
            Notes = cells[5],
            Otp = cells[6],
        };
        item.Urls.Add(cells[2]);
        item.AddTags(cells[7]);
        return EntryText.WholeInNotes(item) is { } whole && GivesTheseCells(whole) ? whole : item.ToContent();
    }

    private static Dictionary<string, string> Values(string[] cells) =>
        Columns.Zip(cells).Skip(FirstValue).ToDictionary();
}
