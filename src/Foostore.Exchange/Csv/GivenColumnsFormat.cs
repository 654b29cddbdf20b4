using Foostore.Exchange.Sources;
using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Csv;

/// <summary>Any table, with the columns that the user named in <c>--columns</c>.</summary>
internal sealed class GivenColumnsFormat : IForeignFormat
{
    private const string Skipped = "-";

    private static readonly CsvFormat Table = new("csv", "CSV") { Ignored = [""] };

    public string Name => Table.Name;

    public string Title => Table.Title;

    public bool Recognises(ImportSource source) => source.Columns is not null;

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var names = source.Columns!.Split(',', StringSplitOptions.TrimEntries);
        var roles = CsvColumns.Roles([.. names.Select(CsvColumns.KeyOf)], []);
        RefuseUnusable(names, roles);
        var sample = CsvSample.Of(source.Text, row => row.Count == names.Length);
        var header = sample.Under(names);
        if (sample.Rows is not [var first, ..])
        {
            return Table.Read(source.Text, header, $"'{source.Path}'", source);
        }

        if (source.HasHeader ?? IsSurelyHeader(sample, names, roles))
        {
            header = BehindFirstRow(source.Text, header);
            if (source.HasHeader is null)
            {
                source.Warn("The first row was taken for column names. If it is an entry, add --no-header.");
            }
        }
        else if (source.HasHeader is null && first.TrueForAll(IsWords))
        {
            source.Warn("The first row was taken for an entry. If it holds column names, add --header.");
        }

        return Table.Read(source.Text, header, $"'{source.Path}'", source);
    }

    private static void RefuseUnusable(string[] names, CsvRole[] roles)
    {
        var keys = names.Select(CsvColumns.KeyOf).Where(key => key.Length > 0).ToList();
        var hasContent = roles.Any(role => role is CsvRole.Password or CsvRole.Notes or CsvRole.Otp);
        if (!hasContent || keys.Distinct().Count() < keys.Count)
        {
            throw FoostoreException.Refused(
                "--columns needs each name once, with password, notes or otp among them. It also knows title, folder, "
                    + $"username, url and tags. Any other name becomes a field, and {Skipped} skips a column."
            );
        }
    }

    private static bool IsWords(string cell) => CellLooks.IsName(cell) && !cell.Any(char.IsDigit);

    /// <summary>In doubt the row is an entry: one too many is easily removed, and one too few is lost.</summary>
    private static bool IsSurelyHeader(CsvSample sample, string[] names, CsvRole[] roles)
    {
        var first = sample.Rows[0];
        if (first.Exists(CellLooks.IsValue))
        {
            return false;
        }

        bool IsKnown(int at) =>
            at >= 0
            && at < Math.Min(first.Count, names.Length)
            && (
                CsvColumns.RoleOf(first[at]) != CsvRole.Field
                || (first[at].Length > 0 && first[at].Trim().Equals(names[at], StringComparison.OrdinalIgnoreCase))
            );

        // A user may be called 'user' and have the password 'password', so those two prove nothing.
        var known = Enumerable.Range(0, names.Length).Where(IsKnown).ToList();
        if (known.Count > 1 && known.Exists(at => roles[at] is not (CsvRole.Username or CsvRole.Password)))
        {
            return IsKnown(Array.IndexOf(roles, CsvRole.Password)) || known.Count > 2;
        }

        // Words alone, even where every other row has an address.
        var url = Array.IndexOf(roles, CsvRole.Url);
        var addresses = sample.Rows.Skip(1).Select(row => row.ElementAtOrDefault(url) ?? "").Where(cell => cell != "");
        return first.TrueForAll(cell => cell.Length > 0 && IsWords(cell) && !CellLooks.IsUrl(cell))
            && first.TrueForAll(cell => !char.IsLower(cell[0]))
            && addresses.Any()
            && addresses.All(CellLooks.IsUrl);
    }

    private static CsvHeader BehindFirstRow(string text, CsvHeader header)
    {
        var reader = new CsvReader(text, header.Syntax, header.End, header.Line + 1);
        List<string>? cells;
        do
        {
            cells = reader.Read();
        } while (cells is not null && cells.All(string.IsNullOrWhiteSpace));

        // A broken row stays, to be refused by its line.
        return reader.Fault is null ? header with { Line = reader.Line, End = reader.Position } : header;
    }
}
