using System.Text;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Browser;

public sealed class BrowserPasskeyTests : IDisposable
{
    private const string Verifier = "npm:@simplewebauthn/server";
    private const string Origin = "https://login.shop.example:8443";
    private const string Party = "shop.example";
    private const string Challenge = "AAECAwQFBgcICQoLDA0OD_7_";

    private readonly ConnectedDevice desk = new();

    public void Dispose() => desk.Dispose();

    [FactNeeding("node", Verifier)]
    public void Another_library_verifies_each_kind_of_key()
    {
        int[] algorithms = [-7, -8, -257];

        var made = algorithms.Select(algorithm => Register(Options($"user{algorithm}", algorithm))).ToList();
        var pairs = made.Select(credential => (credential, SignIn(Party, Origin, (string)credential["id"]!))).ToList();

        Assert.Equal(["-7", "-8", "-257"], Verify(pairs).Succeeds().Lines);
        Assert.Equal("AQID", (string?)pairs[0].Item2["response"]!["userHandle"]);
        Assert.Equal(
            $"Sign in to {Party} with a passkey?\nPage: {Origin}\nAccount: user-257\nEntry: passkeys/{Party}/user-257",
            desk.Pinentry.Confirmations[^1]
        );
        Assert.Equal(7, desk.Pinentry.Confirmations.Length);
        Assert.Empty(desk.Extension.Offered(Origin));

        // The verifier does refuse something.
        pairs[0].Item2["response"]!["signature"] = (string?)pairs[1].Item2["response"]!["signature"];
        Verify(pairs[..1]).Exits(1);
    }

    [TheoryNeeding("node", Verifier, "keepassxc-cli")]
    [InlineData("")]
    [InlineData("A line that is no field\n")]
    public void A_passkey_is_read_by_KeePassXC_and_works_after_the_way_back(string remark)
    {
        var (device, name) = (desk.Device, $"passkeys/{Party}/kim");
        var made = Register(Options("kim"));
        var key = device.Run("show", name, "--field", "KPEX_PASSKEY_PRIVATE_KEY_PEM").Succeeds().Text;
        device.Add(name, device.Show(name) + remark);
        device.Environment["FOOSTORE_FILE_PASSWORD"] = "for the file";

        device.Run("export-to", "kdbx", "all.kdbx").Succeeds();
        string[] fields = ["PRIVATE_KEY_PEM", "CREDENTIAL_ID", "USER_HANDLE", "RELYING_PARTY", "USERNAME"];
        string[] arguments =
        [
            "show",
            "-q",
            "-s",
            .. fields.Select(field => $"--attributes=KPEX_PASSKEY_{field}"),
            "all.kdbx",
            name,
        ];
        var shown = Programs.Run(
            device.Home.Root,
            device.Environment,
            [.. "for the file\n"u8],
            "keepassxc-cli",
            arguments
        );
        device.Run("delete", "--force", name).Succeeds();
        Assert.Equal(15, CodeOf(SignIn(Party, Origin)));
        device.Run("import-from", "all.kdbx").Succeeds();

        Assert.Equal($"{key}{made["id"]}\nAQID\n{Party}\nkim\n", shown.Succeeds().Text);
        Verify([(made, SignIn(Party, Origin))]).Succeeds();
    }

    [FactNeeding("node", Verifier)]
    public void A_passkey_works_after_an_import_from_CXF_or_Bitwarden()
    {
        var device = desk.Device;
        var made = Register(Options("kim"));
        device.Run("export-to", "cxf", "all.json").Succeeds();
        device.Run("delete", "--force", $"passkeys/{Party}/kim").Succeeds();
        var export = JsonNode.Parse(File.ReadAllText(device.Home["all.json"]))!;
        var item = export["accounts"]![0]!["items"]![0]!.AsObject();

        // Without our own extension, the entry is built from what any program would write.
        Assert.True(item.Remove("extensions"));
        device.Run("import-from", device.Home.Write("cxf.json", export.ToJsonString())).Succeeds();
        var fromCxf = SignIn(Party, Origin, (string)made["id"]!);
        device.Run("delete", "--force", $"passkeys/{Party}/kim").Succeeds();

        string Stored(string id) =>
            $$"""{ "credentialId": "{{id}}", "keyValue": "{{item["credentials"]![0]!["key"]}}", "rpId": "{{Party}}", "userHandle": "AQID" }""";
        var passkeys = $"{Stored("00010203-0405-0607-0809-0a0b0c0d0e0f")}, {Stored($"b64.{made["id"]}")}";
        var vault =
            $$"""{ "items": [{ "type": 1, "name": "shop", "login": { "fido2Credentials": [{{passkeys}}] } }] }""";
        device.Run("import-from", device.Home.Write("bitwarden.json", vault)).Succeeds();

        Verify([(made, fromCxf), (made, SignIn(Party, Origin, (string)made["id"]!))]).Succeeds();
        Assert.Equal("AAECAwQFBgcICQoLDA0ODw", (string?)SignIn(Party, Origin, "AAECAwQFBgcICQoLDA0ODw")["id"]);
    }

    [Fact]
    public void A_wrong_relying_party_or_origin_is_refused_unasked()
    {
        Register(Options("kim"));
        (string Party, string Origin, int Code)[] wrong =
        [
            (Party, "https://other.example", 28),
            (Party, "https://myshop.example", 28),
            (Party, "https://shop.example.other.example", 28),
            ("login.shop.example", "https://shop.example", 28),
            ("example", "https://shop.example", 28),
            ("co.uk", "https://shop.co.uk", 28),
            ("shop.example/x", "https://shop.example", 28),
            (Party, "http://shop.example", 26),
            (Party, "https://other.example@shop.example", 26),
            (Party, "null", 26),
            ("192.0.2.1", "https://192.0.2.1", 27),
        ];

        Assert.All(wrong, request =>
        {
            var options = Options("lee");
            options["rp"]!["id"] = request.Party;
            Assert.Equal(request.Code, CodeOf(Register(options, request.Origin)));
            Assert.Equal(request.Code, CodeOf(SignIn(request.Party, request.Origin)));
        });
        Assert.Equal(15, CodeOf(SignIn(party: null, Origin)));
        Assert.Equal(15, CodeOf(SignIn(Party, Origin, allowed: "AAAA")));
        Assert.Equal(29, CodeOf(Register(Options("lee", algorithm: -36))));
        Assert.Equal(2, desk.Pinentry.Confirmations.Length);
        Assert.Single(desk.Device.Names());
    }

    [Fact]
    public void Each_use_needs_a_yes_and_no_passkey_is_replaced()
    {
        var first = Register(Options("kim\nPage: https://bank.example"));
        Assert.EndsWith("\nAccount: kim_Page: https://bank.example", desk.Pinentry.Confirmations[^1]);
        Register(Options("kim\nPage: https://bank.example"));
        var excluding = Options("kim");
        excluding["excludeCredentials"] = Descriptors((string)first["id"]!);
        Assert.Equal(21, CodeOf(Register(excluding)));

        desk.Pinentry.Confirms(false);

        Assert.Equal(22, CodeOf(Register(Options("lee"))));
        Assert.Equal(22, CodeOf(SignIn(Party, Origin)));
        Assert.Contains("No offers the next of 2", desk.Pinentry.Confirmations[^2]);
        Assert.Equal(2, desk.Device.Names().Length);
    }

    [Theory]
    [InlineData("lock", 1)]
    [InlineData("browser rm firefox", 8)]
    public void An_open_question_holds_up_nothing_and_its_yes_can_come_too_late(string command, int code)
    {
        Register(Options("kim"));
        desk.Pinentry.Hold();
        desk.Extension.Send(desk.Extension.Seal("passkeys-get", Request(SignInOptions(Party), Origin)));
        Programs.WaitUntil(() => desk.Pinentry.Confirmations.Length == 3, "the question");

        Assert.NotNull(desk.Extension.Ask("get-databasehash")["hash"]);
        Assert.Equal(22, CodeOf(SignIn(Party, Origin)));
        desk.Device.Run(command.Split(' ')).Succeeds();
        desk.Pinentry.Release();

        Assert.Equal(code, CodeOf(desk.Extension.Receive()["response"]!));
    }

    [Fact]
    public void A_passkey_is_found_under_any_name_and_url()
    {
        var made = Register(Options("kim"));
        desk.Device.Run("mv", $"passkeys/{Party}/kim", "mine").Succeeds();
        desk.Device.Run("field", "set", "mine", "url", "https://other.example").Succeeds();

        Assert.Equal((string?)made["id"], (string?)SignIn(Party, Origin)["id"]);
        Assert.Equal(15, CodeOf(SignIn("other.example", "https://other.example")));
    }

    [Fact]
    public void A_passkey_does_not_stand_in_the_way_of_the_sites_login()
    {
        desk.Extension.Save($"https://{Party}", "kim", "apple-77");
        Register(Options("kim"));

        Assert.Equal([$"web/{Party}/kim", $"passkeys/{Party}/kim"], desk.Device.Run("find", Origin).Lines);
        desk.Device.Run("copy", Origin, "--field", "absent").Exits(1, $"'web/{Party}/kim' has no field");
        Assert.Equal([$"web/{Party}/kim"], desk.Extension.Offered(Origin));
    }

    private static int? CodeOf(JsonNode response) => (int?)response["errorCode"];

    private static JsonArray Descriptors(string id) => new(new JsonObject { ["type"] = "public-key", ["id"] = id });

    private static JsonObject Options(string user, int algorithm = -7) =>
        new()
        {
            ["challenge"] = Challenge,
            ["rp"] = new JsonObject { ["id"] = Party, ["name"] = "Your bank" },
            ["user"] = new JsonObject { ["id"] = "AQID", ["name"] = user },
            ["pubKeyCredParams"] = new JsonArray(new JsonObject { ["type"] = "public-key", ["alg"] = algorithm }),
        };

    private static JsonObject SignInOptions(string? party, string? allowed = null) =>
        new()
        {
            ["challenge"] = Challenge,
            ["rpId"] = party,
            ["allowCredentials"] = allowed is null ? [] : Descriptors(allowed),
        };

    private JsonObject Request(JsonObject options, string origin) =>
        new()
        {
            ["publicKey"] = options,
            ["origin"] = origin,
            ["keys"] = desk.Extension.Keys,
        };

    private JsonNode Register(JsonObject options, string origin = Origin) =>
        desk.Extension.Ask("passkeys-register", Request(options, origin))["response"]!;

    private JsonNode SignIn(string? party, string origin, string? allowed = null) =>
        desk.Extension.Ask("passkeys-get", Request(SignInOptions(party, allowed), origin))["response"]!;

    private Outcome Verify(List<(JsonNode Made, JsonNode Used)> pairs)
    {
        var cases = pairs.Select(pair => new JsonObject
        {
            ["origin"] = Origin,
            ["rpId"] = Party,
            ["challenge"] = Challenge,
            ["made"] = pair.Made.DeepClone(),
            ["used"] = pair.Used.DeepClone(),
        });
        var input = Encoding.UTF8.GetBytes(new JsonArray([.. cases]).ToJsonString());
        var script = Path.Combine(Workspace.Root, "tests", "interop", "webauthn.js");
        return Programs.Run(desk.Device.Home.Root, desk.Device.Environment, input, "node", script);
    }
}
