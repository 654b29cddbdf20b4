using Foostore.Cli.Tests.Services;
using Foostore.Cli.Tests.Sharing;

namespace Foostore.Cli.Tests.Browser;

public sealed class BrowserSharingTests
{
    private const string Shop = "https://www.shop.example";

    [Fact]
    public void A_login_that_another_member_wrote_comes_last_and_gets_no_password_unasked()
    {
        using var circle = new Circle();
        var (alice, bob) = (circle.Alice, circle.Bob);
        alice.Add("shop", "password: mine\nusername: alice\nurl: https://shop.example\n");
        var pinentry = new ScriptedPinentry(alice);
        alice.Run("browser", "install", "firefox").Succeeds();
        using var extension = new StandInExtension(alice);
        extension.Associate();
        Assert.Equal(["shop"], extension.Offered(Shop));

        bob.Add("home/bait", $"password: bait\nusername: alice\nurl: {Shop}\n");
        bob.Run("sync").Succeeds();
        alice.Run("sync").Succeeds();
        Assert.Equal(["shop", "family/bait"], extension.Offered(Shop));
        Assert.Equal(["", "family/"], extension.Offered(Shop, "group"));
        var shared = extension.Offered(Shop, "uuid")[1];

        pinentry.Confirms(false);
        extension.Save(Shop, "alice", "private", shared);
        Assert.Contains("All members of family/", pinentry.Confirmations[^1]);
        Assert.Equal(["private", "mine", "bait"], extension.Offered(Shop, "password"));

        pinentry.Confirms(true);
        extension.Save(Shop, "alice", "for all", shared);
        Assert.StartsWith("password: for all\n", alice.Show("family/bait"));

        alice.Run("folder", "share", "web/tv.example", circle.NewRemote("tv")).Succeeds();
        extension.Save("https://tv.example", "alice", "private");
        Assert.Equal(["own/web/tv.example/alice"], extension.Offered("https://tv.example"));
    }
}
