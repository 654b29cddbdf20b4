using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Exchange;

public sealed class CxfExportTests
{
    private const string Secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
    private const string Key = "MC4CAQAwBQYDK2VwBCIEIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";

    private static readonly Dictionary<string, string> Entries = new()
    {
        ["book"] = """{ "password": "jp", "db": { "port": 5432 } }""",
        ["door"] = $"otp: otpauth://hotp/door?secret={Secret}&counter=3\n",
        ["key"] =
            "password:\nKPEX_PASSKEY_RELYING_PARTY: a.example\nKPEX_PASSKEY_USERNAME: u\nKPEX_PASSKEY_CREDENTIAL_ID: +/8=\n"
            + $"KPEX_PASSKEY_USER_HANDLE: AQ\nKPEX_PASSKEY_PRIVATE_KEY_PEM: -----BEGIN PRIVATE KEY-----\n  {Key}\n  -----END PRIVATE KEY-----\n",
        ["web/büro/mail"] = $"s3cret-Ü\r\nuser: zoë\r\nurl: https://a.example\r\notp: {Secret}\r\npin: 1234\r\n",
    };

    [Fact]
    public void An_export_has_the_formats_own_credentials_and_comes_back_to_the_byte()
    {
        using var device = Device.With("vault");
        var seed = new JsonObject
        {
            ["foostore"] = 1,
            ["entries"] = new JsonArray([
                .. Entries.Select(entry => new JsonObject { ["name"] = entry.Key, ["text"] = entry.Value }),
                new JsonObject { ["name"] = "scan", ["base64"] = new JsonArray("AP8A") },
            ]),
        };
        device.Run("import-from", device.Home.Write("seed", seed.ToJsonString())).Succeeds();

        device.Run("export-to", "cxf", "out.json").Exits(0, "Wrote 4 entries", "scan", "is plaintext");

        var document = JsonNode.Parse(File.ReadAllText(device.Home["out.json"]))!;
        var items = document["accounts"]![0]!["items"]!.AsArray();
        AssertIs(
            $$"""[{ "type": "passkey", "credentialId": "-_8", "rpId": "a.example", "username": "u", "userDisplayName": "u", "userHandle": "AQ", "key": "{{Key}}" }]""",
            items[2]!["credentials"]
        );
        AssertIs(
            $$"""
            [{ "type": "basic-auth", "username": { "fieldType": "string", "value": "zoë" }, "password": { "fieldType": "concealed-string", "value": "s3cret-Ü" } },
             { "type": "totp", "secret": "{{Secret}}", "period": 30, "digits": 6, "algorithm": "sha1", "username": "zoë" },
             { "type": "custom-fields", "fields": [{ "fieldType": "concealed-string", "label": "pin", "value": "1234" }] }]
            """,
            items[3]!["credentials"]
        );
        device.Run("import-from", "out.json").Exits(0, "imported 0 entries; 4 already there");

        // As after a stay in another program, which changed one password and dropped one extension.
        items[3]!["credentials"]![0]!["password"]!["value"] = "changed";
        items[1]!.AsObject().Remove("extensions");
        device.Run("import-from", device.Home.Write("back.json", document.ToJsonString()), "--into", "back").Succeeds();
        Assert.Equal(Entries["book"], device.Show("back/book"));
        Assert.Equal("changed\n", device.Run("show", "back/web/büro/mail", "--password").Succeeds().Text);
        Assert.Equal("969429\n", device.Run("otp", "back/door").Succeeds().Text);
    }

    private static void AssertIs(string expected, JsonNode? actual) =>
        Assert.Equal(JsonNode.Parse(expected)!.ToJsonString(), actual!.ToJsonString());
}
