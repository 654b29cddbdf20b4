using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Csv;

/// <summary>RoboForm's rows end with one cell for each field of the form that was saved.</summary>
internal static class RoboFormRows
{
    public const string Unguarded = "an apostrophe that RoboForm puts before = + - or @ was taken off their password";
    public const string OtherPassword = "the form that RoboForm saved with them has another password";

    private static readonly string[] OwnLabels = ["User ID$", "Password$", "TOTP KEY$"];

    /// <summary>A field of the form stands under another column's name, or the fields' column is not the last.</summary>
    public static string? FaultOf(string[] keys, List<string> cells)
    {
        var first = Array.FindIndex(keys, key => key is "rffields" or "rffieldsv2");
        var isVersion2 = keys.Contains("rffieldsv2");
        var hasStrayField = keys.Zip(cells)
            .Where((column, at) => at != first && column.First is not ("note" or ""))
            .Any(column => OwnLabels.Contains(Field(column.Second, isVersion2).Label));
        var isDisplaced =
            keys.Skip(first + 1).Any(key => key.Length > 0) && cells.Skip(keys.Length).Any(cell => cell.Length > 0);
        return hasStrayField || isDisplaced ? CsvRows.Misplaced : null;
    }

    public static IEnumerable<CsvRow> Amend(List<CsvRow> rows, ImportSource source)
    {
        foreach (var row in rows)
        {
            var credential = row.Credential;
            var isVersion2 = row.Keys.Contains("rffieldsv2");
            var fields = row
                .Cells.Where((_, at) => row.Keys.ElementAtOrDefault(at) is null or "rffields" or "rffieldsv2")
                .Select(cell => Field(FormulaGuard.Remove(cell), isVersion2))
                .Where(field => field.Value.Length > 0)
                .ToList();

            // A field's cell starts with its label, so its value has no guard and tells the truth.
            bool IsConfirmed(string value) => fields.Exists(field => field.Value == value);
            string Plain(string cell) => IsConfirmed(cell) ? cell : FormulaGuard.Remove(cell);
            var written = credential.Password;
            credential.Title = FormulaGuard.Remove(credential.Title);
            credential.Notes = FormulaGuard.Remove(credential.Notes);
            credential.Username = Plain(credential.Username);
            credential.Password = Plain(written);
            source.DoubtIf(credential.Password != written && !IsConfirmed(credential.Password), Unguarded, credential);
            var isContradicted =
                fields.Exists(field => field.Label == "Password$") && !IsConfirmed(credential.Password);
            source.DoubtIf(isContradicted && credential.Password.Length > 0, OtherPassword, credential);
            credential.Urls.AddRange(row["matchurl"].Length > 0 ? [row["matchurl"]] : []);
            fields.ForEach(field => Add(credential, field.Label, field.Value));
            yield return row;
        }
    }

    /// <summary>Version 2 has <c>label,,,type,value</c>, and version 1 <c>label:type:value</c>.</summary>
    private static (string Label, string Value) Field(string cell, bool isVersion2)
    {
        var count = isVersion2 ? 5 : 3;
        var parts = cell.Split(isVersion2 ? ',' : ':', count);
        return parts.Length == count ? (parts[0], parts[^1]) : ("", cell);
    }

    private static void Add(Credential credential, string label, string value)
    {
        var (role, present) = label switch
        {
            "User ID$" => ("username", credential.Username),
            "Password$" => ("password", credential.Password),
            "TOTP KEY$" => ("otp", credential.Otp),
            _ => ("", ""),
        };
        if (FormulaGuard.Remove(value) != present && value != present)
        {
            credential.Offer(role, label == "-no-name-" ? "" : label.TrimEnd('$'), value);
        }
    }
}
