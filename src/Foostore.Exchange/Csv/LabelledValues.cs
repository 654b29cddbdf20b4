using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Csv;

/// <summary>Values that a row names itself, in place of a column name above them.</summary>
internal static class LabelledValues
{
    /// <summary>A label and a value in turn. A value that is left over has no label.</summary>
    public static IEnumerable<(string Label, string Value)> InPairs(IEnumerable<string> cells) =>
        cells.Chunk(2).Select(pair => pair is [var label, var value] ? (label, value) : ("", pair[0]));

    /// <summary>
    /// A label and a value on each line. A value of several lines is written as it is,
    /// so a line with no label belongs to the value before it.
    /// </summary>
    public static IEnumerable<(string Label, string Value)> InLines(string cell, string separator)
    {
        List<(string Label, List<string> Lines)> values = [];
        foreach (var line in cell.Length > 0 ? cell.Split('\n') : [])
        {
            if (line.Split(separator, 2) is [var label, var value])
            {
                values.Add((label, [value]));
            }
            else if (values.Count > 0)
            {
                values[^1].Lines.Add(line);
            }
            else
            {
                values.Add(("", [line]));
            }
        }

        return values.Select(value => (value.Label, string.Join('\n', value.Lines)));
    }

    /// <summary>Gives the likeliest labels the places of a login that are empty. The rest are fields.</summary>
    public static void OfferAll(this Credential credential, IEnumerable<(string Label, string Value)> values)
    {
        var filled = values.Where(value => value.Value.Length > 0).ToList();
        var roles = CsvColumns.Roles([.. filled.Select(value => CsvColumns.KeyOf(value.Label))], ["account", "code"]);
        foreach (var ((label, value), role) in filled.Zip(roles))
        {
            if (CsvColumns.RoleOf(label) == CsvRole.Url && CellLooks.IsUrl(value))
            {
                credential.Urls.Add(value);
                continue;
            }

            var place = role switch
            {
                CsvRole.Username => "username",
                CsvRole.Password => "password",
                CsvRole.Url => "url",
                CsvRole.Otp when !CsvColumns.VagueOtpKeys.Contains(CsvColumns.KeyOf(label)) => "otp",
                _ => "",
            };
            credential.Offer(place, label, value);
        }
    }
}
