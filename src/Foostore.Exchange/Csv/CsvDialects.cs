using System.Text.Json;
using Foostore.Exchange.ProtonPass;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Csv;

/// <summary>What each program's CSV has beyond the common columns. The first whose marks fit is taken.</summary>
internal static class CsvDialects
{
    public static CsvFormat Dashlane { get; } = new("dashlane", "Dashlane CSV", "username2");

    public static IReadOnlyList<CsvFormat> All { get; } =
    [
        new("bitwarden", "Bitwarden CSV", "loginpassword")
        {
            Ignored = ["favorite", "type", "reprompt", "fields"],
            Amend = Each(Bitwarden),
        },
        new("lastpass", "LastPass CSV", "grouping", "extra")
        {
            Ignored = ["fav"],
            FolderSeparator = '\\',
            RowsAreFull = true,
            Amend = Each(LastPass),
        },
        new("firefox", "Firefox CSV", "httprealm")
        {
            Ignored = ["formactionorigin", "guid", "timecreated", "timelastused"],
        },
        new("nordpass", "NordPass CSV", "cardholdername", "folder")
        {
            Ignored = ["type", "additionalurls", "customfields"],
            Amend = NordPass,
        },
        Dashlane,
        new("protonpass", "Proton Pass CSV", "vault", "createtime")
        {
            Ignored = ["type", "createtime", "autofillurls"],
            Amend = Each(ProtonPass),
        },
        new("keepass", "KeePass CSV", "account", "loginname", "website", "comments") { BackslashEscapes = true },
        new("keepass", "KeePassXC CSV", "group", "title", "username", "url", "notes")
        {
            Ignored = ["icon", "created"],
            Amend = KeePassXC,
        },
        new("1password", "1Password CSV", "otpauth", "archived")
        {
            Ignored = ["favorite", "archived"],
            Amend = Each(OnePassword),
        },
        new("apple", "Apple Passwords CSV", "title", "url", "otpauth"),
        new("csv", "CSV", "folder"),
        new("chrome", "Chrome CSV", "name", "url", "username"),
        new("csv", "CSV"),
    ];

    private static Func<List<CsvRow>, ImportSource, IEnumerable<CsvRow>> Each(Action<CsvRow> amend) =>
        (rows, _) =>
        {
            rows.ForEach(amend);
            return rows;
        };

    private static void Bitwarden(CsvRow row)
    {
        SplitUrls(row.Credential, ",");

        // A value of several lines is written as it is, so a line with no name belongs to the field before it.
        List<(string Name, List<string> Lines)> fields = [];
        foreach (var line in row["fields"].Length > 0 ? row["fields"].Split('\n') : [])
        {
            if (line.Split(": ", 2) is [var name, var value])
            {
                fields.Add((name, [value]));
            }
            else if (fields.Count > 0)
            {
                fields[^1].Lines.Add(line);
            }
            else
            {
                fields.Add(("", [line]));
            }
        }

        fields.ForEach(field => row.Credential.Add(field.Name, string.Join('\n', field.Lines)));
    }

    // These stand for "a secure note" and "no address".
    private static void LastPass(CsvRow row) => row.Credential.Urls.RemoveAll(url => url is "http://sn" or "http://");

    private static void OnePassword(CsvRow row)
    {
        if (row["archived"].Trim().Equals("true", StringComparison.OrdinalIgnoreCase))
        {
            row.Credential.AddTags("archived");
        }
    }

    private static void ProtonPass(CsvRow row)
    {
        SplitUrls(row.Credential, ", ");
        if (
            row["type"] is "creditCard" or "identity"
            && LenientJson.TryParse(row["note"]) is { ValueKind: JsonValueKind.Object } content
        )
        {
            row.Credential.Notes = "";
            ProtonPassFormat.AddContent(row.Credential, content);
        }

        row.Credential.UseEmailAsUsername();
    }

    private static IEnumerable<CsvRow> NordPass(List<CsvRow> rows, ImportSource source)
    {
        var folders = rows.Select(row => row["folder"]).ToHashSet();
        foreach (
            var row in rows.Where(row =>
                row["type"] != "folder"
                && !(
                    folders.Contains(row["name"])
                    && row.Cells.Count(cell => cell.Length > 0) == 1
                    && row["name"].Length > 0
                )
            )
        )
        {
            row.Credential.Urls.AddRange(Listed(row, "additionalurls").Select(url => url.Text()));
            foreach (var field in Listed(row, "customfields"))
            {
                row.Credential.Add(field.Text("label"), field.Text("value"));
            }

            yield return row;
        }
    }

    private static IEnumerable<CsvRow> KeePassXC(List<CsvRow> rows, ImportSource source)
    {
        // Every path starts with the root group. A table that somebody typed under the same column names has none.
        var hasRoot = rows.Select(row => row.Credential.Folders.FirstOrDefault()).Distinct().ToList() is [not null];
        foreach (var row in rows)
        {
            var credential = row.Credential;
            credential.Folders.RemoveRange(0, hasRoot ? 1 : 0);
            if (credential.Folders is ["Recycle Bin", ..])
            {
                source.LeaveOut(Omission.Deleted, credential.Name);
            }
            else
            {
                yield return row;
            }
        }
    }

    /// <summary>The JSON list in a cell. A cell that holds anything else is kept as a field.</summary>
    private static IEnumerable<JsonElement> Listed(CsvRow row, string key)
    {
        var list = LenientJson.TryParse(row[key]);
        row.Credential.AddUnlessEmpty(key, list.ValueKind == JsonValueKind.Array ? "" : row[key]);
        return list.Items();
    }

    // A comma may also be part of an address, so a list counts only if each piece has a scheme.
    private static void SplitUrls(Credential credential, string separator)
    {
        if (
            credential.Urls is [var joined]
            && joined.Split(separator) is var urls
            && urls.All(url => url.Contains("://", StringComparison.Ordinal))
        )
        {
            credential.Urls.Clear();
            credential.Urls.AddRange(urls);
        }
    }
}
