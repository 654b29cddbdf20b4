namespace Foostore.Cli.Tests.Fields;

public sealed class GitAttributeTests : IDisposable
{
    private const string Site = "protocol=https\nhost=a.example\n";
    private const string Capable = "capability[]=authtype\n";
    private const string Bearer = "authtype=Bearer\ncredential=abc\n";
    private const string Token = "username=oauth2\npassword=tok\n";

    private readonly Device device = Device.With("vault");

    public void Dispose() => device.Dispose();

    [Theory]
    [InlineData(Site, Token + "password_expiry_utc=1000\noauth_refresh_token=ref\n")]
    [InlineData(Site, "username=\npassword= a: b \n")]
    [InlineData(Site, "username=token\npassword=\n")]
    [InlineData(Site, Capable + Bearer + "password_expiry_utc=1000\n")]
    [InlineData("url=https://a.example:8443/team/x.git\n", Token)]
    [InlineData("protocol=cert\nhost=\npath=/home/kim/client.p12\n", "username=\npassword=pw\n")]
    public void What_git_stores_it_gets_back_until_it_erases_it(string site, string login)
    {
        Helper("store", site + login);

        Assert.Equal(login, Helper("get", Capable + site));
        Helper("erase", site + login);
        Assert.Empty(device.Names());
    }

    [Fact]
    public void Attributes_follow_the_last_store()
    {
        string[] logins = [Token + "password_expiry_utc=1\n", Token + "oauth_refresh_token=r\n", Token];
        foreach (var login in logins)
        {
            Helper("store", Site + login);
            Assert.Equal(login, Helper("get", Site));
        }
    }

    [Fact]
    public void A_credential_needs_the_capability_and_is_not_kept_if_ephemeral()
    {
        Helper("store", Capable + Site + Bearer + "ephemeral=yes\n");
        Assert.Empty(device.Names());

        Helper("store", Capable + Site + Bearer);
        Helper("erase", Capable + Site + "authtype=Bearer\ncredential=other\n");

        Assert.Empty(Helper("get", Site));
        Assert.Equal(Capable + Bearer, Helper("get", Capable + Site));
    }

    private string Helper(string operation, string request) =>
        device.Pipe(request, "git-credential", operation).Succeeds().Text;
}
