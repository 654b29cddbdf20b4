using System.Text;
using System.Text.Json.Nodes;
using static Foostore.Cli.Tests.Browser.StandInExtension;

namespace Foostore.Cli.Tests.Browser;

public sealed class BrowserAccessTests
{
    private const string Shop = "https://shop.example";

    private static readonly string[] Guarded =
    [
        "test-associate",
        "get-logins",
        "set-login",
        "get-totp",
        "generate-password",
        "get-database-groups",
        "lock-database",
        "passkeys-register",
        "passkeys-get",
    ];

    [Fact]
    public void A_browser_gets_nothing_before_a_yes_or_after_it_is_revoked()
    {
        using var desk = new ConnectedDevice();
        desk.Extension.Save(Shop, "kim", "apple-77");
        using var second = new StandInExtension(desk.Device);
        second.Id = "firefox";

        desk.Pinentry.Confirms(false);
        Assert.Equal(6, CodeOf(second.Associate()));
        Assert.Equal(8, CodeOf(second.Logins(Shop)));
        AssertAllRefused(second, 8);

        desk.Pinentry.Confirms(true);
        Assert.Equal("firefox-2", (string?)second.Associate()["id"]);
        Assert.Equal(
            ["firefox", "firefox-2"],
            desk.Device.Run("browser", "ls").Lines.Select(line => line.Split(' ')[0])
        );
        Assert.StartsWith("Connect firefox to foostore?", desk.Pinentry.Confirmations[^1]);

        desk.Device.Run("browser", "rm", "firefox").Exits(0, "Still connected: firefox-2");
        desk.Device.Run("browser", "rm", "../connected/firefox-2").Exits(1, "No browser is connected as");
        AssertAllRefused(desk.Extension, 8);
        Assert.Equal(["apple-77"], second.Offered(Shop, "password"));
        Assert.Equal(
            "firefox-2",
            (string?)JsonNode.Parse(desk.Device.Run("browser", "ls", "--json").Text)![0]!["name"]
        );
        Assert.Empty(desk.Device.Git("status", "--porcelain").Text);
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void A_locked_store_gives_nothing_and_asks_for_the_PIN_only_by_the_button(string format)
    {
        using var desk = new ConnectedDevice(format);
        desk.Extension.Save(Shop, "kim", "apple-77");
        Assert.Single(desk.Extension.Offered(Shop));
        var asked = desk.Pinentry.PinQuestions;

        desk.Device.Run("lock").Succeeds();

        AssertAllRefused(desk.Extension, 1);
        desk.Extension.WaitForNews("database-locked");
        Assert.Equal(asked, desk.Pinentry.PinQuestions);
        desk.Unlock();
        Assert.Single(desk.Extension.Offered(Shop));

        Assert.Equal("true", (string?)desk.Extension.Ask("lock-database")["success"]);
        Assert.Equal(1, CodeOf(desk.Extension.Logins(Shop)));
    }

    [Fact]
    public void A_malformed_oversized_or_replayed_message_ends_only_itself()
    {
        using var desk = new ConnectedDevice();
        var extension = desk.Extension;
        int Refusal(string text) => CodeOf(extension.Exchange(Encoding.Latin1.GetBytes(text)));
        var nonce = Convert.ToBase64String(new byte[24]);
        var weakKey = Convert.ToBase64String(new byte[32]);
        extension.Save(Shop, "kim", "first");
        var uuid = extension.Offered(Shop, "uuid").Single();
        var update = extension.Seal("set-login", extension.Login(Shop, "kim", "second", uuid));
        var read = extension.Seal("get-logins", new() { ["url"] = Shop });
        Assert.All([update, read], request => Assert.Equal("true", (string?)extension.Exchange(request)["success"]));
        extension.Save(Shop, "kim", "third", uuid);

        Assert.All([update, read, extension.Greeting], again => Assert.Equal(4, CodeOf(extension.Exchange(again))));
        Assert.All(["", "{", "{\"action\":\"\u00FF\"}", """{"\ud800":1}""", new string('[', 999)], text =>
            Assert.Equal(13, Refusal(text))
        );
        Assert.Equal(4, Refusal("[]"));
        Assert.Equal(4, Refusal($$"""{"action":"get-logins","nonce":"{{nonce}}","message":"AAAA"}"""));
        Assert.Equal(9, Refusal($$"""{"action":"change-public-keys","nonce":"{{nonce}}","publicKey":"{{weakKey}}"}"""));
        Assert.Equal(12, CodeOf(extension.Ask("request-autotype")));
        Assert.Equal(12, CodeOf(extension.Ask("lock-database", new() { ["action"] = "get-databasehash" })));
        var oversized = extension.Save(Shop, "kim", new string('a', 2 << 20));
        Assert.Equal(("set-login", 13), ((string?)oversized["action"], CodeOf(oversized)));

        Assert.Equal(["third"], extension.Offered(Shop, "password"));
    }

    [Fact]
    public void A_named_store_has_connections_of_its_own()
    {
        using var desk = new ConnectedDevice();
        desk.Device.Environment["PIN"] = Device.Pin;
        desk.Device.Run("init", "--store", "my work").Succeeds();
        desk.Device.Run("unlock", "--store", "my work").Succeeds();
        desk.Device.Run("browser", "install", "firefox", "--store", "my work").Succeeds();
        using var work = new StandInExtension(desk.Device) { Id = desk.Extension.Id, Key = desk.Extension.Key };

        Assert.NotEqual(
            (string?)desk.Extension.Ask("get-databasehash")["hash"],
            (string?)work.Ask("get-databasehash")["hash"]
        );
        Assert.Equal(8, CodeOf(work.Logins(Shop)));
        work.Associate();
        work.Save(Shop, "kim", "apple-77");

        Assert.Contains("'my work'", desk.Pinentry.Confirmations[^1]);
        Assert.Single(desk.Device.Run("ls", "--store", "my work").Lines);
        Assert.Empty(desk.Extension.Offered(Shop));
    }

    private static void AssertAllRefused(StandInExtension extension, int code) =>
        Assert.All(Guarded, action =>
            Assert.Equal(code, CodeOf(extension.Ask(action, extension.Login(Shop, "a", "b"))))
        );
}
