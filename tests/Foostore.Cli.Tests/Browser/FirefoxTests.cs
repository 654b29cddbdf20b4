using Foostore.Cli.Tests.Services;

namespace Foostore.Cli.Tests.Browser;

public sealed class FirefoxTests
{
    private const string Shop = "http://shop.co.uk";
    private const string Name = "web/shop.co.uk/kim";
    private const string FillIcon = ".kpxc-username-icon.unlock, .kpxc-username-icon.unlock-moz";

    /// <summary>One story, since Firefox is slow to start.</summary>
    [FactNeeding("firefox-esr", Firefox.Extension)]
    public void Firefox_connects_saves_fills_and_updates_and_others_get_nothing()
    {
        using var device = Device.With("vault");
        var pinentry = new ScriptedPinentry(device);
        device.Run("browser", "install").Exits(0, "for firefox");
        using var firefox = new Firefox(device);
        string Password() => device.Run("show", Name, "--password").Text.Trim();

        Connect(firefox);
        Assert.Equal((1, 1), (pinentry.PinQuestions, pinentry.Confirmations.Length));

        firefox.Open($"{Shop}/login");
        firefox.WaitFor(FillIcon);
        firefox.Type("user", "kim");
        Submit(firefox, "first-ü", "#kpxc-banner-btn-new");
        Programs.WaitUntil(() => Password() == "first-ü", "the new login");

        Fill(firefox, "http://www.shop.co.uk/login", FillIcon, "password");
        Assert.Equal(("kim", "first-ü"), (firefox.ValueOf("user"), firefox.ValueOf("password")));
        Submit(firefox, "second", "#kpxc-banner-btn-update");
        Programs.WaitUntil(() => Password() == "second", "the update");
        Assert.Equal([Name], device.Names());

        // The period is so long that the code is RFC 4226's first.
        const string Key = "otpauth://totp/a?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&period=2147483647";
        device.Run("field", "set", Name, "otp", Key).Succeeds();
        Fill(firefox, $"{Shop}/code", ".kpxc-totp-icon", "code");
        Assert.Equal("755224", firefox.ValueOf("code"));

        firefox.OpenOptions();
        Assert.Equal(0, CountLogins(firefox, "http://myshop.co.uk"));
        Assert.Equal(0, CountLogins(firefox, "http://other.co.uk"));
        Assert.Equal(1, CountLogins(firefox));
        pinentry.Types(null);
        device.Run("lock").Succeeds();
        Assert.Equal(0, CountLogins(firefox));
        pinentry.Types(Device.Pin);
        Programs.WaitUntil(() => CountLogins(firefox) == 1, "the unlocked store");
        device.Run("browser", "rm", "firefox").Succeeds();
        Assert.Equal(0, CountLogins(firefox));

        Programs.WaitUntil(
            () => firefox.Tell("associate") is not null && CountLogins(firefox) == 1,
            "connecting again"
        );
        Assert.Equal(2, pinentry.Confirmations.Length);
    }

    private static void Connect(Firefox firefox)
    {
        firefox.OpenOptions();
        Programs.WaitUntil(() => (bool?)firefox.Tell("reconnect")?["keePassXCAvailable"] == true, "the host");
        firefox.Tell("get_database_hash", false, true);
        Programs.WaitUntil(() => (string?)firefox.Tell("get_database_hash", false, false) is [_, ..], "the unlocking");
        firefox.Tell("associate");
    }

    /// <summary>A click does nothing while the extension still waits for the page's logins.</summary>
    private static void Fill(Firefox firefox, string url, string icon, string field)
    {
        firefox.Open(url);
        Programs.WaitUntil(
            () =>
            {
                firefox.Click(icon);
                return firefox.ValueOf(field).Length > 0;
            },
            $"the filled {field}"
        );
    }

    private static void Submit(Firefox firefox, string password, string bannerButton)
    {
        firefox.Type("password", password);
        firefox.Click("#submit");
        firefox.Click(bannerButton);
    }

    /// <summary>As the icon in a form does, this also asks for the PIN.</summary>
    private static int CountLogins(Firefox firefox, string url = Shop) =>
        firefox.Tell("retrieve_credentials", url, url, true)!.AsArray().Count;
}
