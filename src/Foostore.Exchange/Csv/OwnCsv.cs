using Foostore.Entries;
using Foostore.Exchange.Sources;
using Foostore.Text;

namespace Foostore.Exchange.Csv;

/// <summary>The rows that <c>export-to csv</c> writes, and the way back from them to an entry.</summary>
internal static class OwnCsv
{
    public const string LayoutColumn = "foostore layout";
    public const string LayoutKey = "foostorelayout";

    public const string Unguarded = "the apostrophe that --spreadsheet puts before = + - or @ was taken off a cell";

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

    /// <summary>
    /// Empty where the cells alone give every value back, since scripts count on eight columns.
    /// Null where nothing does.
    /// </summary>
    public static string? Layout(string[] cells, byte[] content)
    {
        var back = Content(cells, "");
        if (Gives(cells, back) && EntryValues.AreKept(content, back))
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

    public static IEnumerable<CsvRow> Restore(List<CsvRow> rows, ImportSource source)
    {
        // Only --spreadsheet writes a byte order mark. It leaves no formula, and adds the layout's column if an
        // apostrophe is an entry's own.
        var isAllGuarded =
            source.Head is [0xEF, 0xBB, 0xBF, ..]
            && !rows.Exists(row => row.Keys.Contains(LayoutKey) || row.Cells.Exists(FormulaGuard.IsNeeded));
        return rows.Select(row => Restore(row, isAllGuarded, source));
    }

    public static byte[] Content(string[] cells, string layout)
    {
        if (EntryLayout.Apply(layout, Values(cells)) is { } laidOut && Gives(cells, laidOut))
        {
            return laidOut;
        }

        return OwnCsvReadings.Of(cells).FirstOrDefault(text => Gives(cells, text))
            ?? OwnCsvReadings.Plain(cells, notes: cells[5]);
    }

    private static CsvRow Restore(CsvRow row, bool isAllGuarded, ImportSource source)
    {
        var layout = row[LayoutKey];
        var start = layout.Contains('[') ? layout.IndexOf('[') : layout.Length;
        var guarded = layout.StartsWith(Guarded, StringComparison.Ordinal) ? layout[Guarded.Length..start] : "";
        string[] cells =
        [
            .. Columns.Select(
                (key, at) =>
                    isAllGuarded || guarded.Contains((char)('0' + at)) ? FormulaGuard.Remove(row[key]) : row[key]
            ),
        ];

        // With a column of its own added, or no name, it is a row like any other.
        var isForeign =
            row.Credential.Fields.Count > 0
            || string.IsNullOrWhiteSpace(cells[1])
            || cells[1].Contains('/')
            || cells.Any(cell => cell.Contains('\0'));
        var mayHaveGuard = isForeign || !(isAllGuarded || row.Keys.Contains(LayoutKey));
        source.DoubtIf(mayHaveGuard && FormulaGuard.IsOn(row["password"]), SuspectValues.Apostrophe, row.Credential);
        if (isForeign)
        {
            return row;
        }

        source.DoubtIf(isAllGuarded && row.Cells.Exists(FormulaGuard.IsOn), Unguarded, row.Credential);
        string[] path = [.. cells[0].Split('/', StringSplitOptions.RemoveEmptyEntries), cells[1]];
        var record = new ForeignRecord(path, Content(cells, layout[start..]))
        {
            HasExactName = !path.Any(part => part is "." or ".." || part.Any(char.IsControl)),
            IsExportOf = start == layout.Length ? content => Gives(cells, content) : null,
        };
        return row with { Exact = record };
    }

    private static bool Gives(string[] cells, byte[] content) =>
        Cells("", content).Skip(FirstValue).SequenceEqual(cells.Skip(FirstValue));

    private static Dictionary<string, string> Values(string[] cells) =>
        Columns.Zip(cells).Skip(FirstValue).ToDictionary();
}
