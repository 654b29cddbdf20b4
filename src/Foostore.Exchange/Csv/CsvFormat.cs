using Foostore.Exchange.Sources;
using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Csv;

/// <summary>One program's CSV. <see cref="CsvDialects"/> lists them.</summary>
/// <param name="marks">The columns that give it away. With none, any recognisable columns will do.</param>
internal sealed class CsvFormat(string name, string title, params string[] marks) : IForeignFormat
{
    private const int FaultsNamed = 10;

    public string Name => name;

    public string Title => title;

    /// <summary>Columns that mean something only inside that program, or that <see cref="Amend"/> deals with.</summary>
    public string[] Ignored { get; init; } = [];

    public char FolderSeparator { get; init; } = '/';

    public bool BackslashEscapes { get; init; }

    /// <summary>The program always writes every cell, so a short row was cut off.</summary>
    public bool RowsAreFull { get; init; }

    /// <summary>Applies the dialect's own rules, and gives the rows that are entries.</summary>
    public Func<List<CsvRow>, ImportSource, IEnumerable<CsvRow>> Amend { get; init; } = (rows, _) => rows;

    public bool Recognises(ImportSource source) =>
        !source.StartsWith('{') && source.CsvHeader is { } header && marks.All(header.Keys.Contains);

    public IEnumerable<ForeignRecord> Read(ImportSource source) =>
        Read(source.Text, CsvHeader.Find(source.Text, CsvHeader.HasRecognisableColumns), $"'{source.Path}'", source);

    public IEnumerable<ForeignRecord> Read(string text, CsvHeader? header, string what, ImportSource source)
    {
        if (header is null)
        {
            throw FoostoreException.Refused(
                $"{what} has no row of column names with a password among them. "
                    + "Put one first, such as: name,url,username,password,notes"
            );
        }

        if (header.Line > 1 && text.AsSpan(0, header.End).Trim(",;\t|\" \r\n").ContainsAny('\r', '\n'))
        {
            source.LeaveOut("text above the column names", $"before line {header.Line}");
        }

        return Amend(ReadRows(text, header, what), source).Select(row => row.Credential.ToRecord());
    }

    private List<CsvRow> ReadRows(string text, CsvHeader header, string what)
    {
        var roles = CsvColumns.Roles(header.Keys, Ignored);
        string[] fieldNames = [.. header.Names.Select(column => column.Trim().ToLowerInvariant())];
        var fewest =
            1
            + (
                RowsAreFull
                    ? Array.FindLastIndex(header.Keys, key => key.Length > 0)
                    : Array.IndexOf(roles, CsvRole.Password)
            );
        var reader = new CsvReader(
            text,
            header.Syntax with
            {
                BackslashEscapes = BackslashEscapes,
            },
            header.End,
            header.Line + 1
        );
        List<CsvRow> rows = [];
        List<string> faults = [];
        while (faults.Count < FaultsNamed && reader.Read() is { } cells)
        {
            if (reader.Fault is null && (cells.All(string.IsNullOrWhiteSpace) || cells.SequenceEqual(header.Names)))
            {
                continue;
            }

            var fits = cells.Count >= fewest && cells.Skip(roles.Length).All(string.IsNullOrWhiteSpace);
            if (reader.Fault is not null || !fits)
            {
                faults.Add(
                    $"line {reader.Line}: {reader.Fault ?? $"{cells.Count} cells under {roles.Length} column names"}"
                );
            }
            else
            {
                ExchangeLimits.CheckRecordCount(rows.Count + 1);
                rows.Add(new CsvRow(header.Keys, cells, ToCredential(fieldNames, roles, cells)));
            }
        }

        return faults.Count == 0
            ? rows
            : throw FoostoreException.Refused(
                $"{what} has bad rows, so nothing was imported. Mend or delete them, then try again.\n"
                    + $"  {string.Join("\n  ", faults)}"
            );
    }

    private Credential ToCredential(string[] fieldNames, CsvRole[] roles, List<string> cells)
    {
        var credential = new Credential();
        foreach (var (role, column, cell) in roles.Zip(fieldNames, cells).Where(item => item.Third.Length > 0))
        {
            switch (role)
            {
                case CsvRole.Title:
                    credential.Title = cell;
                    break;
                case CsvRole.Folder:
                    credential.Folders.AddRange(cell.Split(FolderSeparator));
                    break;
                case CsvRole.Username:
                    credential.Username = cell;
                    break;
                case CsvRole.Password:
                    credential.Password = cell;
                    break;
                case CsvRole.Url:
                    credential.Urls.Add(cell);
                    break;
                case CsvRole.Notes:
                    credential.Notes = cell;
                    break;
                case CsvRole.Otp:
                    credential.Otp = cell;
                    break;
                case CsvRole.Tags:
                    credential.AddTags(cell);
                    break;
                case CsvRole.Modified:
                    credential.Modified = ForeignTime.Parse(cell);
                    break;
                case CsvRole.Field:
                    credential.Add(column, cell);
                    break;
            }
        }

        return credential;
    }
}
