using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Exchange;

/// <summary>Entries that no other program's fields hold as they are.</summary>
internal static class AwkwardEntries
{
    public const string Code = "otpauth://totp/Site?secret=GEZDGNBVGY3TQOJQ";

    private static readonly Dictionary<string, string> Texts = new()
    {
        ["empty"] = "",
        ["pass-style"] = "p1\nuser: kim\n",
        ["json"] = """{"password":"=j","db":{"port":1}}""",
        ["keys/id"] = "-----BEGIN OPENSSH PRIVATE KEY-----\nAAAA\n-----END OPENSSH PRIVATE KEY-----\n",
        ["token"] = "a:b",
        ["web/site"] = $"zip: 1\nUser: kim\npassword: @{{TITLE}}\notp: {Code}\n",
    };

    public static void AddTo(Device device)
    {
        var entries = Texts.Select(entry => new JsonObject { ["name"] = entry.Key, ["text"] = entry.Value });
        var export = new JsonObject { ["foostore"] = 1, ["entries"] = new JsonArray([.. entries]) };
        device.Pipe(export.ToJsonString(), "import-from", "/dev/stdin").Succeeds();
    }

    public static void AssertSameIn(Device device, string export) =>
        device.Run("import-from", export).Exits(0, $"imported 0 entries; {Texts.Count} already there");
}
