using System.Text.Json;
using Foostore.Exchange.ProtonPass;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Csv;

/// <summary>What each program's CSV has beyond the common columns. The first whose marks fit is taken.</summary>
internal static class CsvDialects
{
    public static CsvFormat Dashlane { get; } =
        new("dashlane", "Dashlane CSV", "username2", "username3") { Amend = Each(DashlaneDetails) };

    public static CsvFormat Apple { get; } = new("apple", "Apple Passwords CSV", "title", "url", "otpauth");

    /// <summary>Of those that share a name, the last is what <c>--format</c> insists on.</summary>
    public static IReadOnlyList<IForeignFormat> All { get; } =
    [
        new EnpassCsvFormat(),
        new KeeperCsvFormat(),
        new CsvFormat("bitwarden", "Bitwarden CSV", "loginpassword", "loginuri")
        {
            Ignored = ["favorite", "type", "reprompt"],
            Unpacked = [("fields", "fields")],
            Amend = Each(Bitwarden),
        },
        new CsvFormat("lastpass", "LastPass CSV", "grouping", "extra")
        {
            Ignored = ["fav"],
            FolderSeparators = "\\",
            RowsAreFull = true,
            Amend = LastPass,
        },
        new CsvFormat("firefox", "Firefox CSV", "httprealm")
        {
            Ignored = ["formactionorigin", "guid", "timecreated", "timelastused"],
        },
        new CsvFormat("nordpass", "NordPass CSV", "cardholdername", "folder")
        {
            Ignored = ["type"],
            Unpacked = [("additionalurls", "url"), ("customfields", "fields")],
            Amend = FolderRows.NordPass,
        },
        new CsvFormat("dashlane", "Dashlane CSV", "title", "note")
        {
            WithoutPasswords = header => header.Keys.All(key => key is "title" or "note" or "category" or ""),
        },
        DashlaneTable("accountname", "ccnumber", "issuingbank"),
        DashlaneTable("number", "placeofissue", "issuedate"),
        DashlaneTable("itemname", "placeofbirth", "addressdoorcode"),
        Dashlane,
        new CsvFormat("protonpass", "Proton Pass CSV", "createtime", "modifytime", "totp")
        {
            Ignored = ["type", "createtime", "autofillurls"],
            Amend = Each(ProtonPass),
        },
        RoboForm("rffields"),
        RoboForm("rffieldsv2"),
        new CsvFormat("zoho", "Zoho Vault CSV", "secretname", "secreturl", "notes")
        {
            WithoutPasswords = header => header.Keys.Count(key => key.Length > 0) == 3,
            RowsRunOn = true,
            Amend = ZohoGeneral,
        },
        new CsvFormat("zoho", "Zoho Vault CSV", "secretdata", "customdata")
        {
            WithoutPasswords = _ => true,
            Ignored = ["classification", "favorite"],
            Unpacked = [("secretdata", "username, password and fields"), ("customdata", "fields")],
            FolderSeparators = "/\n",
            Amend = Each(Zoho),
        },
        new CsvFormat("keepass", "KeePass CSV", "account", "loginname", "website", "comments")
        {
            BackslashEscapes = true,
            Amend = KeePassRows.Resolved,
        },
        new CsvFormat("keepass", "KeePassXC CSV", "group", "title", "username", "url", "notes")
        {
            Ignored = ["icon", "created"],
            Amend = KeePassRows.WithGroups,
        },
        new CsvFormat("1password", "1Password CSV", "passwordpassword") { Amend = Each(OnePasswordRows.Version7) },
        new CsvFormat("1password", "1Password CSV", "otpauth", "archived")
        {
            Ignored = ["favorite"],
            Unpacked = [("archived", "tags")],
            Amend = Each(OnePasswordRows.Version8),
        },
        Apple,
        new CsvFormat("csv", "Buttercup CSV", "type", "groupid", "groupname", "groupparent")
        {
            Ignored = ["type", "groupname", "groupparent", "id"],
            Unpacked = [("groupid", "folder")],
            Amend = FolderRows.Buttercup,
        },
        new CsvFormat("csv", "Password Gorilla CSV", "uuid", "group", "title", "url", "user")
        {
            Ignored = ["uuid"],
            Unpacked = [("group", "folder")],
            Amend = Each(Gorilla),
        },
        new CsvFormat("csv", "Passman CSV", "label", "customfields", "files")
        {
            Unpacked = [("customfields", "fields"), ("files", "field"), ("tags", "tags")],
            Amend = Each(Passman),
        },
        new CsvFormat("csv", "Passpack CSV", "entryname", "sharednotes", "extrafields")
        {
            Unpacked = [("extrafields", "fields"), ("tags", "tags")],
            Amend = Each(Passpack),
        },
        new CsvFormat("csv", "CSV", "domain", "label", "username", "email") { Amend = Blur },
        new CsvFormat("csv", "CSV", OwnCsv.Columns)
        {
            Unpacked = [(OwnCsv.LayoutKey, "layout")],
            KnowsItsGuards = true,
            Amend = OwnCsv.Restore,
        },
        new CsvFormat("csv", "CSV", "folder"),
        new CsvFormat("chrome", "Chrome CSV", "name", "url", "username"),
        new CsvFormat("csv", "CSV"),
    ];

    public static Func<List<CsvRow>, ImportSource, IEnumerable<CsvRow>> Each(Action<CsvRow> amend) =>
        (rows, _) =>
        {
            rows.ForEach(amend);
            return rows;
        };

    private static CsvFormat DashlaneTable(params string[] marks) =>
        new("dashlane", "Dashlane CSV", marks) { WithoutPasswords = _ => true, Amend = Each(DashlaneDetails) };

    private static CsvFormat RoboForm(string fields) =>
        new("roboform", "RoboForm CSV", "pwd", fields)
        {
            Unpacked = [(fields, "fields"), ("matchurl", "url")],
            FolderSeparators = "/\\",
            RowsRunOn = true,
            KnowsItsGuards = true,
            FaultOf = RoboFormRows.FaultOf,
            Amend = RoboFormRows.Amend,
        };

    private static void Bitwarden(CsvRow row)
    {
        foreach (var (label, value) in LabelledValues.InLines(row["fields"], ": "))
        {
            row.Credential.Add(label, value);
        }
    }

    private static List<CsvRow> LastPass(List<CsvRow> rows, ImportSource source)
    {
        foreach (var row in rows)
        {
            // These stand for "a secure note" and "no address".
            row.Credential.Urls.RemoveAll(url => url is "http://sn" or "http://");
            source.DoubtIf(row.Cells.Exists(SuspectValues.HasEntity), SuspectValues.Entities, row.Credential);
        }

        return rows;
    }

    // Among personal details, the title is a form of address, and item_name names the entry.
    private static void DashlaneDetails(CsvRow row)
    {
        if (row.Keys.Contains("itemname"))
        {
            var credential = row.Credential;
            credential.AddUnlessEmpty("form of address", credential.Title);
            credential.Fields.RemoveAll(field => field.Key == "item_name");
            credential.Title = row["itemname"].Length > 0 ? row["itemname"] : $"{row["firstname"]} {row["lastname"]}";
        }
    }

    private static void ProtonPass(CsvRow row)
    {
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

    private static void Zoho(CsvRow row)
    {
        var secret = LabelledValues.InLines(row["secretdata"].TrimEnd('\n'), ":");
        row.Credential.OfferAll(secret.Where(value => value != ("SecretType", "Web Account")));
        foreach (var (label, value) in LabelledValues.InLines(row["customdata"].TrimEnd('\n'), ":"))
        {
            row.Credential.Add(label, value);
        }
    }

    private static List<CsvRow> ZohoGeneral(List<CsvRow> rows, ImportSource source)
    {
        source.ColumnMeanings.AddRange([("4", "username"), ("5", "password")]);
        source.Warn(
            "This export does not name its values, so each secret was read as a web account. "
                + "If you keep other kinds, export as 'Zoho Vault Format CSV' instead."
        );
        string[] roles = ["username", "password"];
        foreach (var row in rows)
        {
            foreach (var (at, value) in row.Cells.Skip(3).Index())
            {
                row.Credential.Offer(roles.ElementAtOrDefault(at) ?? "", "", value);
            }
        }

        return rows;
    }

    // Groups nest with a dot, and a dot in a name has a backslash before it.
    private static void Gorilla(CsvRow row) =>
        row.Credential.Folders.AddRange(
            row["group"]
                .Replace("\\.", "\0", StringComparison.Ordinal)
                .Split('.')
                .Select(name => name.Replace('\0', '.'))
        );

    private static void Passman(CsvRow row)
    {
        row.Credential.AddTags(row["tags"].Trim('[', ']'));
        row.AddCustomFields();
        row.Credential.AddUnlessEmpty("files", row["files"] == "[]" ? "" : row["files"]);
    }

    // The items of both lists are JSON once more, inside strings.
    private static void Passpack(CsvRow row)
    {
        var tags = row.Listed("tags", "tags").Select(tag => LenientJson.TryParse(tag.Text()).Text("tag"));
        row.Credential.Tags.AddRange(tags);
        foreach (var written in row.Listed("extrafields", "extraFields").Select(field => field.Text()))
        {
            var field = LenientJson.TryParse(written);
            row.Credential.Add(
                field.Text("name"),
                field.ValueKind == JsonValueKind.Object ? field.Text("data") : written
            );
        }
    }

    // Blur writes a missing value as JavaScript does.
    private static List<CsvRow> Blur(List<CsvRow> rows, ImportSource source)
    {
        const string Missing = "undefined";
        foreach (var credential in rows.Select(row => row.Credential))
        {
            credential.Urls.Remove(Missing);
            source.DoubtIf(
                credential.Password == Missing,
                $"their password '{Missing}' may stand for none",
                credential
            );
        }

        return rows;
    }
}
