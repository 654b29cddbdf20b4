using System.Text.Json.Nodes;
using static Foostore.Cli.Tests.Browser.PasskeySite;

namespace Foostore.Cli.Tests.Browser;

public sealed class BrowserPasskeyTests : IDisposable
{
    private readonly ConnectedDevice desk = new();

    private PasskeySite Site => new(desk);

    public void Dispose() => desk.Dispose();

    [FactNeeding("node", Verifier)]
    public void Another_library_verifies_each_kind_of_key()
    {
        int[] algorithms = [-7, -8, -257];

        var made = algorithms.Select(algorithm => Site.Register(Options($"user{algorithm}", algorithm))).ToList();
        var pairs = made.Select(credential => (credential, Site.SignIn(Party, Origin, (string)credential["id"]!)))
            .ToList();

        Assert.Equal(["-7", "-8", "-257"], Site.Verify(pairs).Succeeds().Lines);
        Assert.Equal("AQID", (string?)pairs[0].Item2["response"]!["userHandle"]);
        Assert.Equal(
            $"Sign in to {Party} with a passkey?\nPage: {Origin}\nAccount: user-257\nEntry: passkeys/{Party}/user-257",
            desk.Pinentry.Confirmations[^1]
        );
        Assert.Equal(7, desk.Pinentry.Confirmations.Length);
        Assert.Empty(desk.Extension.Offered(Origin));

        // The verifier does refuse something.
        pairs[0].Item2["response"]!["signature"] = (string?)pairs[1].Item2["response"]!["signature"];
        Site.Verify(pairs[..1]).Exits(1);
    }

    [TheoryNeeding("node", Verifier, "keepassxc-cli")]
    [InlineData("")]
    [InlineData("A line that is no field\n")]
    public void A_passkey_is_read_by_KeePassXC_and_works_after_the_way_back(string remark)
    {
        var (device, name) = (desk.Device, $"passkeys/{Party}/kim");
        var made = Site.Register(Options("kim"));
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
        Assert.Equal(15, CodeOf(Site.SignIn(Party, Origin)));
        device.Run("import-from", "all.kdbx").Succeeds();

        Assert.Equal($"{key}{made["id"]}\nAQID\n{Party}\nkim\n", shown.Succeeds().Text);
        Site.Verify([(made, Site.SignIn(Party, Origin))]).Succeeds();
    }

    [FactNeeding("node", Verifier)]
    public void A_passkey_works_after_an_import_from_CXF_or_Bitwarden()
    {
        var device = desk.Device;
        var made = Site.Register(Options("kim"));
        device.Run("export-to", "cxf", "all.json").Succeeds();
        device.Run("delete", "--force", $"passkeys/{Party}/kim").Succeeds();
        var export = JsonNode.Parse(File.ReadAllText(device.Home["all.json"]))!;
        var item = export["accounts"]![0]!["items"]![0]!.AsObject();

        // Without our own extension, the entry is built from what any program would write.
        Assert.True(item.Remove("extensions"));
        device.Run("import-from", device.Home.Write("cxf.json", export.ToJsonString())).Succeeds();
        var fromCxf = Site.SignIn(Party, Origin, (string)made["id"]!);
        device.Run("delete", "--force", $"passkeys/{Party}/kim").Succeeds();

        string Stored(string id) =>
            $$"""{ "credentialId": "{{id}}", "keyValue": "{{item["credentials"]![0]!["key"]}}", "rpId": "{{Party}}", "userHandle": "AQID" }""";
        var passkeys = $"{Stored("00010203-0405-0607-0809-0a0b0c0d0e0f")}, {Stored($"b64.{made["id"]}")}";
        var vault =
            $$"""{ "items": [{ "type": 1, "name": "shop", "login": { "fido2Credentials": [{{passkeys}}] } }] }""";
        device.Run("import-from", device.Home.Write("bitwarden.json", vault)).Succeeds();

        Site.Verify([(made, fromCxf), (made, Site.SignIn(Party, Origin, (string)made["id"]!))]).Succeeds();
        Assert.Equal("AAECAwQFBgcICQoLDA0ODw", (string?)Site.SignIn(Party, Origin, "AAECAwQFBgcICQoLDA0ODw")["id"]);
    }

    [Fact]
    public void A_wrong_relying_party_or_origin_is_refused_unasked()
    {
        Site.Register(Options("kim"));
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
            Assert.Equal(request.Code, CodeOf(Site.Register(options, request.Origin)));
            Assert.Equal(request.Code, CodeOf(Site.SignIn(request.Party, request.Origin)));
        });
        Assert.Equal(15, CodeOf(Site.SignIn(party: null, Origin)));
        Assert.Equal(15, CodeOf(Site.SignIn(Party, Origin, allowed: "AAAA")));
        Assert.Equal(29, CodeOf(Site.Register(Options("lee", algorithm: -36))));
        Assert.Equal(2, desk.Pinentry.Confirmations.Length);
        Assert.Single(desk.Device.Names());
    }

    [Fact]
    public void Each_use_needs_a_yes_and_no_passkey_is_replaced()
    {
        var first = Site.Register(Options("kim\nPage: https://bank.example"));
        Assert.EndsWith("\nAccount: kim_Page: https://bank.example", desk.Pinentry.Confirmations[^1]);
        Site.Register(Options("kim\nPage: https://bank.example"));
        var excluding = Options("kim");
        excluding["excludeCredentials"] = Descriptors((string)first["id"]!);
        Assert.Equal(21, CodeOf(Site.Register(excluding)));

        desk.Pinentry.Confirms(false);

        Assert.Equal(22, CodeOf(Site.Register(Options("lee"))));
        Assert.Equal(22, CodeOf(Site.SignIn(Party, Origin)));
        Assert.Contains("No offers the next of 2", desk.Pinentry.Confirmations[^2]);
        Assert.Equal(2, desk.Device.Names().Length);
    }

    [Theory]
    [InlineData("lock", 1)]
    [InlineData("browser rm firefox", 8)]
    public void An_open_question_holds_up_nothing_and_its_yes_can_come_too_late(string command, int code)
    {
        Site.Register(Options("kim"));
        desk.Pinentry.Hold();
        desk.Extension.Send(desk.Extension.Seal("passkeys-get", Site.Request(SignInOptions(Party), Origin)));
        Programs.WaitUntil(() => desk.Pinentry.Confirmations.Length == 3, "the question");

        Assert.NotNull(desk.Extension.Ask("get-databasehash")["hash"]);
        Assert.Equal(22, CodeOf(Site.SignIn(Party, Origin)));
        desk.Device.Run(command.Split(' ')).Succeeds();
        desk.Pinentry.Release();

        Assert.Equal(code, CodeOf(desk.Extension.Receive()["response"]!));
    }

    [Fact]
    public void A_passkey_is_found_under_any_name_and_url()
    {
        var made = Site.Register(Options("kim"));
        desk.Device.Run("mv", $"passkeys/{Party}/kim", "mine").Succeeds();
        desk.Device.Run("field", "set", "mine", "url", "https://other.example").Succeeds();

        Assert.Equal((string?)made["id"], (string?)Site.SignIn(Party, Origin)["id"]);
        Assert.Equal(15, CodeOf(Site.SignIn("other.example", "https://other.example")));
    }

    [Fact]
    public void A_passkey_does_not_stand_in_the_way_of_the_sites_login()
    {
        desk.Extension.Save($"https://{Party}", "kim", "apple-77");
        Site.Register(Options("kim"));

        Assert.Equal([$"web/{Party}/kim", $"passkeys/{Party}/kim"], desk.Device.Run("find", Origin).Lines);
        desk.Device.Run("copy", Origin, "--field", "absent").Exits(1, $"'web/{Party}/kim' has no field");
        Assert.Equal([$"web/{Party}/kim"], desk.Extension.Offered(Origin));
    }
}
