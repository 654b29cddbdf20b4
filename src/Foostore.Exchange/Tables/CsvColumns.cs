using System.Text;

namespace Foostore.Exchange.Tables;

/// <summary>The column names that password managers and people use.</summary>
internal static class CsvColumns
{
    /// <summary>
    /// For each role, the likeliest name first. Only one column gets a role; others like it stay fields.
    /// </summary>
    private static readonly (CsvRole Role, string[] Keys)[] Known =
    [
        (
            CsvRole.Title,
            ["title", "itemname", "accountname", "name", "account", "displayname", "entry", "service", "titel"]
        ),
        (CsvRole.Folder, ["folder", "grouping", "group", "collections", "vault", "category", "path", "ordner"]),
        (
            CsvRole.Username,
            [
                "username",
                "loginusername",
                "loginname",
                "usernamevalue",
                "login",
                "user",
                "userid",
                "benutzername",
                "email",
                "emailaddress",
            ]
        ),
        (
            CsvRole.Password,
            [
                "password",
                "loginpassword",
                "passwordvalue",
                "pass",
                "passwd",
                "pwd",
                "passphrase",
                "passwort",
                "kennwort",
                "motdepasse",
                "secret",
            ]
        ),
        (CsvRole.Url, ["url", "loginuri", "originurl", "website", "uri", "loginurl", "hostname", "site", "link"]),
        (CsvRole.Notes, ["notes", "note", "extra", "comments", "comment", "notesplain", "notizen"]),
        (CsvRole.Otp, ["otp", "totp", "otpauth", "logintotp", "otpurl", "otpsecret", "onetimepassword"]),
        (CsvRole.Tags, ["tags"]),
        (CsvRole.Modified, ["timepasswordchanged", "lastmodified", "modifytime"]),
    ];

    /// <summary>Letter case, spaces and punctuation do not tell names apart: "Login Name" is "login_name".</summary>
    public static string KeyOf(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var letter in name.Where(char.IsLetterOrDigit))
        {
            key.Append(char.ToLowerInvariant(letter));
        }

        return key.ToString();
    }

    public static CsvRole[] Roles(string[] keys, IReadOnlyCollection<string> ignored)
    {
        var roles = Array.ConvertAll(keys, key => ignored.Contains(key) ? CsvRole.Ignored : CsvRole.Field);
        foreach (var (role, known) in Known)
        {
            if (
                known
                    .Select(key => Array.IndexOf(keys, key))
                    .FirstOrDefault(column => column >= 0 && roles[column] == CsvRole.Field, -1)
                is >= 0
                    and var found
            )
            {
                roles[found] = role;
            }
        }

        return roles;
    }

    /// <summary>A password column, and one more that is known.</summary>
    public static bool AreRecognisable(string[] keys) =>
        Roles(keys, []) is var roles
        && roles.Contains(CsvRole.Password)
        && roles.Count(role => role != CsvRole.Field) > 1;
}
