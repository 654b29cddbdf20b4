using Foostore.Cli.Tests.Services;

namespace Foostore.Cli.Tests.Browser;

public sealed class FirefoxTests
{
    private const string Shop = "http://shop.co.uk";
    private const string Subdomain = "http://www.shop.co.uk/login";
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

        Unlock(firefox);
        Connect(firefox, pinentry);
        Assert.Equal((1, 1), (pinentry.PinQuestions, pinentry.Confirmations.Length));

        firefox.OnPage(
            $"{Shop}/login",
            isAchieved: () => Password() == "first-ü",
            () => firefox.Shows(FillIcon),
            () => firefox.Type("user", "kim"),
            () => firefox.Type("password", "first-ü"),
            () => firefox.Click("#submit"),
            () => firefox.Click("#kpxc-banner-btn-new")
        );

        Fill(firefox, Subdomain, FillIcon, "password");
        Programs.WaitUntil(() => firefox.ValueOf("user").Length > 0, "the user name");
        Assert.Equal(("kim", "first-ü"), (firefox.ValueOf("user"), firefox.ValueOf("password")));

        firefox.OnPage(
            Subdomain,
            isAchieved: () => Password() == "second",
            () => ClickFills(firefox, FillIcon, "password"),
            () => firefox.Type("password", "second"),
            () => firefox.Click("#submit"),
            () => firefox.Click("#kpxc-banner-btn-update")
        );
        Assert.Equal([Name], device.Names());

        // The period is so long that the code is RFC 4226's first.
        const string Key = "otpauth://totp/a?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&period=2147483647";
        device.Run("field", "set", Name, "otp", Key).Succeeds();
        Fill(firefox, $"{Shop}/code", ".kpxc-totp-icon", "code");
        Assert.Equal("755224", firefox.ValueOf("code"));

        firefox.EnterExtension();
        Programs.WaitUntil(() => CountLogins(firefox) == 1, "the site's login");
        Assert.Equal(0, CountLogins(firefox, "http://myshop.co.uk"));
        Assert.Equal(0, CountLogins(firefox, "http://other.co.uk"));
        pinentry.Types(null);
        device.Run("lock").Succeeds();
        Assert.Equal(0, CountLogins(firefox));
        pinentry.Types(Device.Pin);
        Programs.WaitUntil(() => CountLogins(firefox) == 1, "the unlocked store");
        device.Run("browser", "rm", "firefox").Succeeds();
        Assert.Equal(0, CountLogins(firefox));

        Connect(firefox, pinentry);
        Programs.WaitUntil(() => CountLogins(firefox) == 1, "the new connection");
    }

    /// <summary>The extension starts the host by itself. Asking it to would cut that first exchange off.</summary>
    private static void Unlock(Firefox firefox)
    {
        firefox.EnterExtension();
        Programs.WaitUntil(() => (bool?)firefox.Tell("is_connected") == true, "the host");
        firefox.Tell("get_database_hash", false, true);
        Programs.WaitUntil(() => (string?)firefox.Tell("get_database_hash", false, false) is [_, ..], "the unlocking");
    }

    /// <summary>The button does nothing while the extension believes that it is connected.</summary>
    private static void Connect(Firefox firefox, ScriptedPinentry pinentry)
    {
        var before = pinentry.Confirmations.Length;
        Programs.WaitUntil(
            () => firefox.Tell("associate") is not null && pinentry.Confirmations.Length > before,
            "the question"
        );
    }

    private static void Fill(Firefox firefox, string url, string icon, string field) =>
        firefox.OnPage(
            url,
            isAchieved: () => firefox.ValueOf(field).Length > 0,
            () => ClickFills(firefox, icon, field)
        );

    /// <summary>A click does nothing while the extension still waits for the page's logins.</summary>
    private static bool ClickFills(Firefox firefox, string icon, string field)
    {
        var isFilled = firefox.ValueOf(field).Length > 0;
        if (!isFilled)
        {
            firefox.Click(icon);
        }

        return isFilled;
    }

    /// <summary>As the icon in a form does, this also asks for the PIN.</summary>
    private static int CountLogins(Firefox firefox, string url = Shop) =>
        firefox.Tell("retrieve_credentials", url, url, true)!.AsArray().Count;
}
