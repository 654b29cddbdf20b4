using Foostore.Exchange.Sources;
using Foostore.Exchange.Tables;
using Foostore.Passwords.OneTime;

namespace Foostore.Exchange.Csv;

/// <summary>One program's CSV. <see cref="CsvDialects"/> lists them.</summary>
/// <param name="marks">The columns that give it away. With none, any recognisable columns will do.</param>
internal sealed class CsvFormat(string name, string title, params string[] marks) : IForeignFormat
{
    public const string HowToNameColumns =
        "To read a table, name its columns in order, as in: --columns title,username,password,url,notes";

    /// <summary>The column in which Zoho Vault has the password among other values.</summary>
    private const string PackedPassword = "secretdata";

    public string Name => name;

    public string Title => title;

    /// <summary>Columns that mean something only inside that program.</summary>
    public string[] Ignored { get; init; } = [];

    /// <summary>Columns that <see cref="Amend"/> takes apart, each with what it makes of them.</summary>
    public (string Key, string Meaning)[] Unpacked { get; init; } = [];

    public string FolderSeparators { get; init; } = "/";

    public bool BackslashEscapes { get; init; }

    /// <summary>The program always writes every cell, so a short row was cut off.</summary>
    public bool RowsAreFull { get; init; }

    /// <summary>A row may go on behind the last named column, with cells for <see cref="Amend"/>.</summary>
    public bool RowsRunOn { get; init; }

    /// <summary>What shows, by the column keys and a row's cells, that the row would be misread.</summary>
    public Func<string[], List<string>, string?> FaultOf { get; init; } = (_, _) => null;

    /// <summary>For a table with no password column: what its header must have beside the marks.</summary>
    public Func<CsvHeader, bool>? WithoutPasswords { get; init; }

    /// <summary>Applies the dialect's own rules, and gives the rows that are entries.</summary>
    public Func<List<CsvRow>, ImportSource, IEnumerable<CsvRow>> Amend { get; init; } = (rows, _) => rows;

    /// <summary><see cref="Amend"/> settles what an apostrophe at the start of a cell is.</summary>
    public bool KnowsItsGuards { get; init; }

    public bool Recognises(ImportSource source) =>
        !source.StartsWith('{')
        && (WithoutPasswords is null ? source.CsvHeader : FindHeader(source.Preview)) is { } header
        && marks.All(header.Keys.Contains);

    public IEnumerable<ForeignRecord> Read(ImportSource source) =>
        Read(source.Text, FindHeader(source.Text), $"'{source.Path}'", source);

    public IEnumerable<ForeignRecord> Read(string text, CsvHeader? header, string what, ImportSource source)
    {
        if (header is null)
        {
            throw FoostoreException.Refused(
                $"{what} has no row of column names with a password among them. {HowToNameColumns}"
            );
        }

        var heading = text.AsSpan(0, header.End).Trim(",;\t|\" \r\n");
        if (header.IsInFile && header.Line > 1 && heading.ContainsAny('\r', '\n'))
        {
            source.LeaveOut("text above the column names", $"before line {header.Line}");
        }

        return Amend(ReadRows(text, header, what, source), source)
            .Select(row =>
            {
                SuspectValues.Name(row, source, KnowsItsGuards);
                return row.ToRecord();
            });
    }

    private static bool HoldsOtherThanCodes(List<List<string>> rows, int column) =>
        rows.Select(row => row.ElementAtOrDefault(column))
            .Any(cell => !string.IsNullOrEmpty(cell) && OtpUri.FaultOf(cell) is not null);

    private CsvHeader? FindHeader(string text) =>
        CsvHeader.Find(text, header =>
            WithoutPasswords is null
                ? CsvHeader.HasRecognisableColumns(header)
                : marks.All(header.Keys.Contains) && WithoutPasswords(header)
        );

    private List<CsvRow> ReadRows(string text, CsvHeader header, string what, ImportSource source)
    {
        var roles = CsvColumns.Roles(header.Keys, [.. Ignored, .. Unpacked.Select(column => column.Key)]);
        var lastNeeded = RowsAreFull
            ? Array.FindLastIndex(header.Keys, key => key.Length > 0)
            : Math.Max(Array.IndexOf(roles, CsvRole.Password), Array.IndexOf(header.Keys, PackedPassword));
        var rows = CsvRows.Read(
            text,
            header with
            {
                Syntax = header.Syntax with { BackslashEscapes = BackslashEscapes },
            },
            what,
            cells =>
                cells.Count > lastNeeded && (RowsRunOn || cells.Skip(roles.Length).All(string.IsNullOrWhiteSpace))
                    ? FaultOf(header.Keys, cells)
                    : $"{cells.Count} cells under {header.Names.Count} column names"
        );
        var otp = Array.IndexOf(roles, CsvRole.Otp);
        if (otp >= 0 && CsvColumns.VagueOtpKeys.Contains(header.Keys[otp]) && HoldsOtherThanCodes(rows, otp))
        {
            roles[otp] = CsvRole.Field;
        }

        ReportColumns(header, roles, rows, source);
        string[] fieldNames = [.. header.Names.Select(column => column.Trim().ToLowerInvariant())];
        return rows.ConvertAll(cells => new CsvRow(header.Keys, cells, ToCredential(fieldNames, roles, cells)));
    }

    private void ReportColumns(CsvHeader header, CsvRole[] roles, List<List<string>> rows, ImportSource source)
    {
        foreach (var (at, role) in roles.Index())
        {
            if (!rows.Exists(cells => at < cells.Count && cells[at].Length > 0))
            {
                continue;
            }

            var meaning = role switch
            {
                CsvRole.Ignored => Array.Find(Unpacked, column => column.Key == header.Keys[at]).Meaning ?? "not kept",
                CsvRole.Modified => "time of change",
                _ => role.ToString().ToLowerInvariant(),
            };
            source.ColumnMeanings.Add(
                (header.IsInFile && header.Keys[at].Length > 0 ? header.Names[at].Trim() : $"{at + 1}", meaning)
            );
        }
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
                    credential.Folders.AddRange(cell.Split(FolderSeparators.AsSpan()));
                    break;
                case CsvRole.Username:
                    credential.Username = cell;
                    break;
                case CsvRole.Password:
                    credential.Password = cell;
                    break;
                case CsvRole.Url:
                    credential.Urls.AddRange(CellLooks.Urls(cell));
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
