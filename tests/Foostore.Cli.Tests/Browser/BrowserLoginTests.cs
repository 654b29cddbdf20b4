using static Foostore.Cli.Tests.Browser.StandInExtension;

namespace Foostore.Cli.Tests.Browser;

public sealed class BrowserLoginTests
{
    private const string Shop = "https://shop.example";
    private const string Secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    [Fact]
    public void A_page_gets_only_the_logins_of_its_own_site()
    {
        using var desk = new ConnectedDevice();
        desk.Add(
            ("shop", $"password: apple-77\nusername: kim\nurl: {Shop}/login\n"),
            ("staff", "password: apple-78\nurl: https://staff.shop.example\n"),
            ("bank.example/kim", "apple-79\n"),
            ("router", "password: apple-80\nurl: http://192.0.2.1:8080\n"),
            ("panel", "password: apple-84\nurl: https://panel.example:443\nurl2: https://www.panel.example:443\n"),
            ("mine", "password: apple-81\nurl: https://mine.co.uk\n"),
            ("suffix", "password: apple-82\nurl: https://co.uk\n"),
            ("server", "password: apple-83\nurl: ssh://shop.example\n"),
            ("no-password", $"host: db\nurl: {Shop}\n"),
            ("git/shop.example/kim", $"password: a-token\nurl: {Shop}\n")
        );
        (string Url, string Names)[] expected =
        [
            ($"{Shop}/cart?a=b", "shop"),
            ("https://staff.shop.example", "staff shop"),
            ("https://bank.example", "bank.example/kim"),
            ("http://192.0.2.1:8080/", "router"),
            ("https://www.mine.co.uk", "mine"),
            ("https://www.panel.example", "panel"),
            ("https://panel.example:8443", ""),
            ("http://shop.example", ""),
            ("http://bank.example", ""),
            ("http://192.0.2.1/", ""),
            ("http://192.0.2.1:8081/", ""),
            ("https://myshop.example", ""),
            ("https://shop.example.other.example", ""),
            ("https://shop.example@other.example", ""),
            ("https://other.example/https://shop.example", ""),
            ("https://sh\u043Ep.example", ""),
            ("https://yours.co.uk", ""),
            ("shop.example", ""),
            ("ssh://shop.example", ""),
            ("keepassxc://by-path/shop", ""),
            ("", ""),
        ];

        Assert.All(expected, page =>
            Assert.Equal(page, (page.Url, string.Join(' ', desk.Extension.Offered(page.Url))))
        );
        Assert.Equal(["kim"], desk.Extension.Offered("https://bank.example", "login"));
        Assert.Equal(["apple-79"], desk.Extension.Offered("https://bank.example", "password"));
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void A_login_is_saved_updated_and_follows_the_commands(string format)
    {
        using var desk = new ConnectedDevice(format);
        var (device, extension) = (desk.Device, desk.Extension);
        const string Name = "web/shop.example/kim@mail.example";

        Assert.Equal("success", (string?)extension.Save($"{Shop}/in?token=1", "kim@mail.example", "first")["error"]);
        device.Run("field", "set", Name, "notes", "mine").Succeeds();
        extension.Save(Shop, "kim@mail.example", "second", extension.Offered(Shop, "uuid").Single());

        Assert.Equal($"password: second\nusername: kim@mail.example\nurl: {Shop}\nnotes: mine\n", device.Show(Name));
        if (format == "vault")
        {
            Assert.Equal(3, device.Run("log", Name).Succeeds().Lines.Length);
        }

        device.Run("field", "set", Name, "password", "third").Succeeds();
        Assert.Equal(["third"], extension.Offered(Shop, "password"));
        device.Run("field", "set", Name, "url", "https://other.example").Succeeds();
        Assert.Empty(extension.Offered(Shop));
        Assert.Equal([Name], extension.Offered("https://other.example"));
    }

    [Fact]
    public void Saving_overwrites_no_other_account_and_no_other_site()
    {
        using var desk = new ConnectedDevice();
        var extension = desk.Extension;
        desk.Add(
            ("shop.example", "kim:apple-77\n"),
            ("web/shop.example/lee", "a note"),
            ("bank.example", "apple-78\n")
        );
        var shop = extension.Offered(Shop, "uuid")[0];

        extension.Save(Shop, "[] kim", "pear-88x", shop);
        extension.Save(Shop, "lee", "plum-99x", shop);
        extension.Save(Shop, "lee", "plum-99x");
        extension.Save(Shop, "", "fig-11xx", extension.Offered("https://bank.example", "uuid").Single());

        Assert.Equal("kim:pear-88x\n", desk.Device.Show("shop.example"));
        Assert.Equal("apple-78\n", desk.Device.Show("bank.example"));
        Assert.Equal("a note", desk.Device.Show("web/shop.example/lee"));
        Assert.Equal(
            ["web/shop.example/%", "web/shop.example/lee", "web/shop.example/lee (2)"],
            desk.Device.Names()[2..]
        );
    }

    [Fact]
    public void The_text_of_a_page_stays_text()
    {
        using var desk = new ConnectedDevice();
        string[] texts =
        [
            "../../git/x",
            "a\nurl: https://bank.example",
            " \u202Ekim\u001B[2J\r",
            "x.conflict-0123abcd",
            new('ü', 3000),
        ];

        Assert.All(texts, text =>
            Assert.Equal("success", (string?)desk.Extension.Save(Shop, text, text + "!")["error"])
        );

        Assert.Equal(texts.Order(), desk.Extension.Offered(Shop, "login").Order());
        Assert.Equal(texts.Order(), desk.Extension.Offered(Shop, "password").Select(text => text[..^1]).Order());
        Assert.Empty(desk.Extension.Offered("https://bank.example"));
        Assert.All(desk.Device.Names(), name => Assert.Matches(@"^web/shop\.example/[^/\p{C}]+$", name));
        Assert.DoesNotContain("web/shop.example/x.conflict-0123abcd", desk.Device.Names());
        Assert.Equal(0, CodeOf(desk.Extension.Save(Shop, "kim", "a\0b")));
        Assert.Equal(13, CodeOf(desk.Extension.Save(Shop, "kim", "")));
        Assert.Equal(13, CodeOf(desk.Extension.Save(Shop, "kim", new string('a', 5000))));
    }

    [Fact]
    public void Codes_are_made_only_when_asked_for_and_passwords_are_generated()
    {
        using var desk = new ConnectedDevice();
        var extension = desk.Extension;
        desk.Add(
            ("counted", $"url: {Shop}\notp: otpauth://hotp/a?secret={Secret}&counter=0\n"),
            ("plain", $"password: apple-77\nurl: {Shop}\n"),
            ("timed", $"password: apple-78\nurl: {Shop}\notp: otpauth://totp/a?secret={Secret}&period=2147483647\n")
        );
        string? Code(string uuid) => (string?)extension.Ask("get-totp", new() { ["uuid"] = uuid })["totp"];

        var uuids = extension.Offered(Shop, "uuid");

        // RFC 4226 has these for the counters 0 and 1.
        Assert.Equal([true, false, true], extension.Offered(Shop, "totp").Select(mark => mark.Length > 0));
        Assert.Equal(("755224", "287082", "755224"), (Code(uuids[0]), Code(uuids[0]), Code(uuids[2])));
        Assert.Null(Code(uuids[1]));
        Assert.Null(Code("00"));
        Assert.Equal(24, ((string)extension.Ask("generate-password")["password"]!).Length);
    }
}
