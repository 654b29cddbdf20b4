using System.Text.RegularExpressions;
using Foostore.Exchange;

namespace Foostore.Tests.Exchange;

/// <summary>Enpass, Keeper, 1PIF, and the archives of Bitwarden and Safari.</summary>
public sealed partial class ManagerImportTests
{
    private const string Separator = "***5642bee8-a5ff-11dc-8314-0800200c9a66***";

    private const string Enpass = """
        { "folders": [{ "uuid": "b", "parent_uuid": "a", "title": "Büro" }, { "uuid": "a", "parent_uuid": "", "title": "Work" }],
          "items": [
            { "uuid": "1", "category": "login", "title": "mail", "note": "n", "folders": ["b", "a"], "archived": 1,
              "attachments": [{ "name": "codes.txt", "data": "MTIz" }],
              "fields": [
                { "label": "Benutzer", "type": "username", "value": "", "sensitive": 0 },
                { "label": "E-Mail", "type": "email", "value": "zoë@a.example", "sensitive": 0 },
                { "label": "Alt", "type": "password", "value": "removed", "deleted": 1 },
                { "label": "Kennwort", "type": "password", "value": " p ", "history": [{ "value": "x" }] },
                { "label": "Admin", "type": "password", "value": "q" },
                { "label": "Web", "type": "url", "value": "https://a.example" },
                { "label": "Code", "type": "totp", "value": "JBSWY3DP" } ] },
            { "uuid": "2", "category": "note", "title": "gone", "note": "", "trashed": 1 } ] }
        """;

    private const string Keeper = """
        { "shared_folders": [], "records": [
          { "title": "mail", "$type": "login", "login": "zoë", "password": "p", "login_url": "https://a.example", "uid": 1,
            "folders": [{ "shared_folder": "Team\\Büro", "folder": "a\\\\b" }],
            "attachments": [{ "file_uid": "f", "name": "codes.txt" }],
            "custom_fields": {
              "$oneTimeCode::1": "otpauth://totp/a?secret=JBSWY3DP", "$url": ["https://b.example"], "$note::1": "n",
              "$secret:door: front:1": "1234", "$host": { "hostName": "h", "port": "22" }, "$birthDate": 86400000, "$5 fee": "yes" } } ] }
        """;

    private const string OnePif = $$$$"""
        {"uuid":"A","typeName":"webforms.WebForm","title":"mail","folderUuid":"F","location":"https://a.example","openContents":{"tags":["t"]},"secureContents":{"htmlMethod":"post","notesPlain":"one
        two \" three","passwordHistory":[{}],"fields":[{"name":"","designation":"password","value":"p\\"},{"designation":"username","value":"zoë"}],"sections":[{"fields":[{"n":"TOTP_1","t":"code","v":"JBSWY3DP"},{"n":"x","k":"date","t":"since","v":86400}]}]}}
        {{{{Separator}}}}

        {"uuid":"F","typeName":"system.folder.Regular","title":"Büro"}
        {{{{Separator}}}}
        {"uuid":"B","typeName":"wallet.onlineservices.Email.v2","title":"box","secureContents":{"pop_password":"q","pop_port":"995","sections":[{"fields":[{"n":"pop_username","t":"Benutzer","v":"u"},{"n":"pop_password","t":"Kennwort","v":"q"}]}]}}
        {{{{Separator}}}}
        {"uuid":"C","typeName":"114","title":"key","secureContents":{"unknown_details":{"sections":[{"fields":[{"n":"sshKey-privateKey","t":"Schlüssel","v":"k"}]}]}}}
        {{{{Separator}}}}
        {"uuid":"D","hmac":"h","overview":{"title":"windows","URLs":[{"u":"https://b.example"}]},"details":{"password":"r"}}
        {{{{Separator}}}}
        {"uuid":"E","typeName":"passwords.Password","title":"gone","trashed":true,"secureContents":{"password":"s"}}
        {{{{Separator}}}}
        """;

    private const string Bitwarden = """
        { "encrypted": false, "folders": [], "items": [
          { "id": "1", "type": 1, "name": "mail", "login": { "password": "p" } },
          { "id": "2", "type": 2, "name": "gone", "deletedDate": "2020-01-01T00:00:00Z" } ] }
        """;

    public static TheoryData<string> Savings =>
        ["bom", "utf-16", "utf-16be", "utf-16 unmarked", "1252", "crlf", "cr", "capitals"];

    [Fact]
    public void Enpass_goes_by_the_types_of_fields_and_has_its_attachments()
    {
        var imported = Imported.FromText(Enpass);

        imported.Is(
            "Enpass JSON",
            (
                "Work/Büro/mail",
                "password:\n   p \nusername: zoë@a.example\nurl: https://a.example\notp: JBSWY3DP\ntags: Work, archived\n"
                    + "Admin: q\nnotes: n\n"
            ),
            ("Work/Büro/mail/codes.txt", "123")
        );
        Assert.Equal(" p ", imported.Password("Work/Büro/mail"));
        Assert.Equal(
            ["the deleted fields of", Omission.History, Omission.Deleted],
            imported.Omissions.Select(left => left.Reason)
        );
    }

    [Fact]
    public void Folders_in_a_circle_are_refused() =>
        Imported.Fails(Failure.Refused, "100 levels", () =>
            Imported.FromText(
                Enpass.Replace("\"parent_uuid\": \"\"", "\"parent_uuid\": \"b\"", StringComparison.Ordinal)
            )
        );

    [Fact]
    public void Keeper_gives_typed_fields_and_shared_folders()
    {
        const string Name = @"Team/Büro/a\b/mail";
        var imported = Imported.FromText(Keeper);

        Assert.Equal([Name], imported.Entries.Keys);
        Assert.All(
            new Dictionary<string, string>
            {
                ["password"] = "p",
                ["username"] = "zoë",
                ["url (2)"] = "https://b.example",
                ["otp"] = "otpauth://totp/a?secret=JBSWY3DP",
                ["notes"] = "n",
                ["door: front"] = "1234",
                ["host port"] = "22",
                ["birthDate"] = "1970-01-02 00:00:00Z",
                ["$5 fee"] = "yes",
            },
            field => Assert.Equal(field.Value, imported.Field(Name, field.Key))
        );
        Assert.Equal([$"{Name}/codes.txt"], imported.LeftOut(Omission.MissingAttachments));
        Assert.Equal(
            "123",
            Imported.FromBytes(Imported.Zip(("export.json", Keeper), ("files/f", "123"))).Texts[$"{Name}/codes.txt"]
        );
    }

    [Fact]
    public void OnePif_gives_every_layout_of_item()
    {
        var imported = Imported.FromText(OnePif);

        imported.Is(
            "1Password 1PIF",
            (
                "Büro/mail",
                "password: p\\\nusername: zoë\nurl: https://a.example\notp: JBSWY3DP\ntags: t\nsince: 1970-01-02\n"
                    + "notes: one\n  two \" three\n"
            ),
            ("box", "password: q\nusername: u\npop_port: 995\n"),
            ("key", "password:\nprivate key: k\n"),
            ("windows", "password: r\nurl: https://b.example\n")
        );
        Assert.Equal([new(Omission.History, "Büro/mail"), new(Omission.Deleted, "gone")], imported.Omissions);
        Imported.Fails(Failure.Refused, "from line 13", () => Imported.FromText(OnePif[..^60]));
    }

    [Theory]
    [InlineData("data.1pif", OnePif, "A", "E", "Büro/mail")]
    [InlineData("data.json", Bitwarden, "1", "2", "mail")]
    public void Attachments_come_from_a_ZIP_or_a_folder(
        string document,
        string text,
        string id,
        string deleted,
        string item
    )
    {
        (string Name, string Text)[] files =
        [
            ($"export/attachments/{id}/{document}", "not the document"),
            ($"export/attachments/{deleted}/old.txt", "old"),
            ("export/attachments/other/stray.txt", "stray"),
            ($"export/{document}", text),
        ];
        using var folder = new TempFolder();
        Array.ForEach(files, file => folder.Write(file.Name, file.Text));
        File.CreateSymbolicLink(folder[$"export/attachments/{id}/link"], folder.Write("private", "private"));

        var zipped = Imported.FromBytes(Imported.Zip(files));

        Assert.Equal("not the document", zipped.Texts[$"{item}/{document}"]);
        Assert.Equal("stray", zipped.Texts["attachments/other/stray.txt"]);
        Assert.DoesNotContain("old", zipped.Texts.Values);
        Assert.Equal(zipped.Texts, Imported.From(folder["export"]).Texts);
        Assert.Contains(Imported.From(folder[$"export/{document}"]).Omissions, left =>
            left.Name == folder["export/attachments"]
        );
    }

    [Fact]
    public void Safaris_files_are_told_by_content_in_any_language()
    {
        var imported = Imported.FromBytes(
            Imported.Zip(
                ("Export/Verlauf.json", """{ "history": [] }"""),
                ("Export/Passwörter.csv", "Title,URL,Username,Password,Notes,OTPAuth\nmail,https://a.example,u,p,,\n"),
                ("Export/Karten.json", """{ "payment_cards": [{ "card_name": "Visa", "card_number": "4111" }] }""")
            )
        );

        imported.Is(
            "Safari export",
            ("mail", "password: p\nusername: u\nurl: https://a.example\n"),
            ("cards/Visa", "password:\ncard_number: 4111\n")
        );
        Assert.Equal("Export/Verlauf.json", Assert.Single(imported.Omissions).Name);
    }

    [Theory]
    [InlineData("""{ "folders": [], "items": [{ "title": "a", "secret": "s" }] }""")]
    [InlineData("""{ "items": [{ "type": 1, "label": "a" }] }""")]
    [InlineData("""{ "records": [{ "title": "a" }] }""")]
    [InlineData("""{ "schemaVersion": 1, "services": [{ "name": "a" }] }""")]
    public void Members_that_many_programs_have_prove_no_format(string json) =>
        Imported.Fails(Failure.Refused, "no format that foostore recognises", () => Imported.FromText(json));

    [Theory]
    [MemberData(nameof(Savings))]
    public void However_an_export_was_saved_the_result_is_the_same(string saving)
    {
        string[] exports =
        [
            Enpass,
            Keeper,
            OnePif,
            CxfTests.Document,
            AuthenticatorImportTests.Aegis,
            AuthenticatorImportTests.TwoFas,
            AuthenticatorImportTests.List,
        ];
        Assert.All(exports, export =>
        {
            var text = saving switch
            {
                "crlf" => $"\n{export}\n\n".ReplaceLineEndings("\r\n"),
                "cr" => export.ReplaceLineEndings("\r"),
                "capitals" => MemberName().Replace(export, name => name.Value.ToUpperInvariant()),
                _ => export,
            };

            // A member's name may become a field's key, whose case does not count.
            Assert.Equal(
                Imported.FromText(export).Texts.Select(entry => entry.Key + entry.Value),
                Imported.FromBytes(Saved.As(saving, text)).Texts.Select(entry => entry.Key + entry.Value),
                saving == "capitals" ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
            );
        });
    }

    [GeneratedRegex("\"\\w+\":")]
    private static partial Regex MemberName();
}
