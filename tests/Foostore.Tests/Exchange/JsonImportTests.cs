using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Foostore.Exchange;

namespace Foostore.Tests.Exchange;

public sealed class JsonImportTests
{
    private const string Bitwarden = """
        {
          "encrypted": false,
          "folders": [{ "id": "f", "name": "Work/Büro" }],
          "items": [
            { "type": 1, "name": "mail", "folderId": "f", "notes": "one\ntwo", "passwordHistory": [{ "password": "old" }],
              "fields": [{ "name": "password", "value": "other", "type": 1 }, { "name": "link", "value": null, "type": 3 }],
              "login": { "username": "zoë", "password": "a\"\"b,\\c ", "totp": "JBSWY3DP", "uris": [{ "uri": "https://a.example" }], "fido2Credentials": [{}] } },
            { "type": 3, "name": "card", "folderId": null, "notes": null, "card": { "number": "4111", "code": "043", "brand": null } },
            { "type": 2, "name": "gone", "deletedDate": "2020-01-01T00:00:00Z", "secureNote": { "type": 0 } }
          ]
        }
        """;

    private const string OnePux = """
        { "accounts": [{ "vaults": [{ "attrs": { "name": "Private" }, "items": [
          { "state": "archived", "overview": { "title": "site", "url": "https://a.example", "urls": [{ "url": "https://a.example" }], "tags": ["x"] },
            "details": { "loginFields": [{ "designation": "username", "value": "u" }, { "designation": "password", "value": "p" }],
              "sections": [{ "fields": [
                { "title": "", "id": "TOTP_1", "value": { "totp": "JBSWY3DP" } },
                { "title": "born", "value": { "date": 86400 } },
                { "title": "never", "value": { "date": null } },
                { "title": "home", "value": { "address": { "city": "Köln" } } },
                { "title": "", "value": { "file": { "fileName": "../key.pem", "documentId": "k" } } }] }] } },
          { "overview": { "title": "scan.pdf" }, "details": { "documentAttributes": { "fileName": "scan.pdf", "documentId": "d" } } }
        ] }] }] }
        """;

    private const string Proton = """
        { "version": "1.31.0", "vaults": { "id": { "name": "Personal", "items": [
          { "state": 1, "files": ["a.txt", "lost.txt"], "data": { "type": "login", "metadata": { "name": "site", "note": "né" },
            "content": { "itemEmail": "u@a.example", "itemUsername": "u", "password": "p", "urls": ["https://a.example"], "totpUri": "", "passkeys": [] },
            "extraFields": [{ "fieldName": "pin", "type": "hidden", "data": { "content": "043" } }, { "fieldName": "2fa", "type": "totp", "data": { "totpUri": "JBSWY3DP" } }] } },
          { "state": 2, "data": { "type": "note", "metadata": { "name": "gone" } } }
        ] } } }
        """;

    private const string Own = """
        { "foostore": 1,
          "entries": [{ "name": "café", "text": "a\r\nb" }, { "name": "f", "base64": ["YWJj", "ZA=="] }] }
        """;

    [Fact]
    public void Bitwarden_gives_folders_fields_and_cards_and_names_the_rest()
    {
        var imported = Imported.FromText(Bitwarden);

        imported.Is(
            "Bitwarden JSON",
            (
                "Work/Büro/mail",
                "password: a\"\"b,\\c \nusername: zoë\nurl: https://a.example\notp: JBSWY3DP\npassword (2): other\n"
                    + "notes: one\n  two\n"
            ),
            ("card", "password:\nnumber: 4111\ncode: 043\n")
        );
        Assert.Equal(
            [
                new(Omission.History, "Work/Büro/mail"),
                new(Omission.Passkeys, "Work/Büro/mail"),
                new(Omission.Deleted, "gone"),
            ],
            imported.Omissions
        );
    }

    [Theory]
    [InlineData("bom")]
    [InlineData("utf-16")]
    [InlineData("utf-16be")]
    [InlineData("1252")]
    [InlineData("crlf")]
    public void However_JSON_was_saved_the_result_is_the_same(string saving) =>
        Assert.All([Bitwarden, OnePux, Proton, Own], json =>
            Assert.Equal(
                Imported.FromText(json).Texts,
                Imported
                    .FromBytes(Saved.As(saving, saving == "crlf" ? $"\n\n{json}\n\n".ReplaceLineEndings("\r\n") : json))
                    .Texts
            )
        );

    [Fact]
    public void Half_a_character_in_the_name_of_a_member_that_is_passed_over_is_refused() =>
        Imported.Fails(Failure.Refused, "half a character", () =>
            Imported.FromText("""{ "items": [], "\ud800 and more than any name that is looked for": 1 }""")
        );

    [Fact]
    public void Member_names_may_be_in_another_case() =>
        Assert.Equal(
            Imported.FromText(Bitwarden).Texts,
            Imported
                .FromText(
                    Bitwarden
                        .Replace("\"items\"", "\"Items\"", StringComparison.Ordinal)
                        .Replace("\"login\"", "\"LOGIN\"", StringComparison.Ordinal)
                )
                .Texts
        );

    [Fact]
    public void A_protected_Bitwarden_export_needs_its_password_and_tells_damage_from_a_wrong_one()
    {
        Assert.Equal(Imported.FromText(Bitwarden).Texts, Imported.FromText(Protected("pässword"), "pässword").Texts);
        Imported.Fails(Failure.Locked, "Wrong password", () => Imported.FromText(Protected("pässword"), "other"));
        Imported.Fails(Failure.Damaged, "damaged", () =>
            Imported.FromText(Protected("pässword", damage: true), "pässword")
        );
        Imported.Fails(Failure.Refused, "restricted", () =>
            Imported.FromText("""{ "encrypted": true, "items": [] }""")
        );
    }

    [Theory]
    [InlineData("""0, "kdfIterations": 2000000000""")]
    [InlineData("""1, "kdfIterations": 3, "kdfMemory": 65536, "kdfParallelism": 4""")]
    [InlineData("""1, "kdfIterations": 2000000000, "kdfMemory": 64, "kdfParallelism": 4""")]
    public void A_costly_Bitwarden_key_is_refused(string cost) =>
        Imported.Fails(Failure.Refused, "past the limit", () =>
            Imported.FromText($$"""{ "encrypted": true, "passwordProtected": true, "kdfType": {{cost}} }""", "p")
        );

    [Fact]
    public void A_1PUX_gives_sections_and_files()
    {
        var imported = Imported.FromBytes(
            Imported.Zip(
                ("export.attributes", "{}"),
                ("export.data", OnePux),
                ("files/d__scan.pdf", "PDF"),
                ("files/k__key.pem", "KEY"),
                ("../stray", "")
            )
        );

        imported.Is(
            "1Password 1PUX",
            (
                "Private/site",
                "password: p\nusername: u\nurl: https://a.example\notp: JBSWY3DP\ntags: x, archived\nborn: 1970-01-02\n"
                    + "home city: Köln\n"
            ),
            ("Private/scan.pdf", "PDF"),
            ("Private/site/..-key.pem", "KEY")
        );
        Assert.Equal("../stray", Assert.Single(imported.Omissions).Name);
    }

    [Fact]
    public void Proton_Pass_gives_extra_fields_and_files()
    {
        var imported = Imported.FromBytes(
            Imported.Zip(("Proton Pass/data.json", Proton), ("Proton Pass/files/a.txt", "A"))
        );

        imported.Is(
            "Proton Pass export",
            (
                "Personal/site",
                "password: p\nusername: u\nurl: https://a.example\notp: JBSWY3DP\nemail: u@a.example\n"
                    + "pin: 043\nnotes: né\n"
            ),
            ("Personal/site/a.txt", "A")
        );
        Assert.Equal(
            [new(Omission.MissingAttachments, "Personal/site/lost.txt"), new(Omission.Deleted, "Personal/gone")],
            imported.Omissions
        );
        Imported.Fails(Failure.Refused, "gpg -d", () => Imported.FromBytes(Imported.Zip(("Proton Pass/data.pgp", ""))));
    }

    [Fact]
    public void Earlier_Dashlane_JSON_is_read() =>
        Imported
            .FromText(
                """{ "AUTHENTIFIANT": [{ "title": "", "domain": "a.example", "login": "", "email": "u", "password": "p" }] }"""
            )
            .Is("Dashlane JSON", ("a.example", "password: p\nusername: u\nurl: a.example\n"));

    [Fact]
    public void An_archive_that_inflates_past_the_limit_is_refused_unread()
    {
        var zip = Imported.Zip(("export.data", OnePux), ("files/d__scan.pdf", "PDF"));
        const int InflatedSizeInDirectory = 24;
        BinaryPrimitives.WriteInt32LittleEndian(
            zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + InflatedSizeInDirectory),
            int.MaxValue
        );

        Imported.Fails(Failure.Refused, "past the limit", () => Imported.FromBytes(zip));
        Imported.Fails(Failure.Damaged, "damaged", () => Imported.FromBytes(zip[..100]));
    }

    [Theory]
    [InlineData("{ \"items\": [\n\n{ \"name\": hunter2 }] }", "line 3")]
    [InlineData("{ \"foostore\": 1,\n\"entries\": [{ \"name\": \"a\", \"text\": \"hunter2", "line 2")]
    [InlineData("{ \"foostore\": 1, \"entries\": [{ \"name\": \"a\", \"base64\": [\"hunter2!\"] }] }", "Entry 1")]
    [InlineData("{ \"foostore\": 2, \"entries\": [] }", "update foostore")]
    [InlineData("{ \"encrypted\": false, \"items\": [{ \"name\": \"hunter2\\ud800\" }] }", "half a character")]
    [InlineData("{ \"encrypted\": false, \"items\": [{ \"name\": \"a\", \"notes\": \"hunter2\\u0000\" }] }", "NUL")]
    public void Bad_JSON_is_refused_and_not_quoted(string json, string saying)
    {
        var error = Assert.Throws<FoostoreException>(() => Imported.FromText(json));

        Assert.Contains(saying, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{ \"items\": ")]
    [InlineData("{ \"foostore\": 1, \"other\": ")]
    public void Deep_nesting_is_refused(string start) =>
        Imported.Fails(Failure.Refused, "100 levels", () => Imported.FromText(start + new string('[', 100_000)));

    private static string Protected(string password, bool damage = false)
    {
        var key = Rfc2898DeriveBytes.Pbkdf2(password, "c2FsdA=="u8, 5000, HashAlgorithmName.SHA256, 32);
        string Seal(string text, bool spoil)
        {
            using var aes = Aes.Create();
            aes.Key = HMACSHA256.HashData(key, "enc\u0001"u8);
            var cipherText = aes.EncryptCbc(Encoding.UTF8.GetBytes(text), aes.IV);
            var mac = HMACSHA256.HashData(HMACSHA256.HashData(key, "mac\u0001"u8), (byte[])[.. aes.IV, .. cipherText]);
            cipherText[0] ^= (byte)(spoil ? 1 : 0);
            return "2." + string.Join('|', new[] { aes.IV, cipherText, mac }.Select(Convert.ToBase64String));
        }

        return $$"""
            { "encrypted": true, "passwordProtected": true, "salt": "c2FsdA==", "kdfType": 0, "kdfIterations": 5000,
              "encKeyValidation_DO_NOT_EDIT": "{{Seal("probe", spoil: false)}}", "data": "{{Seal(Bitwarden, damage)}}" }
            """;
    }
}
