using Foostore.Exchange.OnePassword;
using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Csv;

internal static class OnePasswordRows
{
    public static void Version8(CsvRow row)
    {
        if (row["archived"].Trim().Equals("true", StringComparison.OrdinalIgnoreCase))
        {
            row.Credential.AddTags("archived");
        }
    }

    /// <summary>Version 7 on a Mac has a column for each field, such as <c>password(pop_password)</c>.</summary>
    public static void Version7(CsvRow row)
    {
        var credential = row.Credential;
        string ValueOf(string? id) =>
            credential.Fields.Find(field => field.Key.EndsWith($"({id})", StringComparison.OrdinalIgnoreCase)).Value
            ?? "";

        // This is how it writes a set with no tags.
        credential.Tags.RemoveAll(tag =>
            CsvColumns.KeyOf(tag).Length == 0 && tag.StartsWith("{(", StringComparison.Ordinal)
        );
        var passwordId = OnePuxLogins.PasswordIds.FirstOrDefault(id => ValueOf(id).Length > 0);
        if (credential.Password.Length == 0 && passwordId is not null)
        {
            credential.Password = ValueOf(passwordId);
            credential.Username =
                credential.Username.Length > 0 ? credential.Username : ValueOf(OnePuxLogins.UsernameId(passwordId));
        }
    }
}
