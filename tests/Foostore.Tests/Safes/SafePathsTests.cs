using Foostore.Safes;

namespace Foostore.Tests.Safes;

public sealed class SafePathsTests : IDisposable
{
    private readonly TempFolder machine = new();

    private SafePaths Paths => new(machine["home"], [machine["home/store"]]);

    [Theory]
    [InlineData("~/../outside")]
    [InlineData("~/a/../../outside")]
    [InlineData("/tmp/../etc/x")]
    [InlineData("~//etc/x")]
    [InlineData("~/./x")]
    [InlineData("relative/x")]
    [InlineData("C:/Users/x")]
    [InlineData("//server/share/x")]
    [InlineData("~other/x")]
    [InlineData("~/")]
    [InlineData("")]
    [InlineData("~/a\0b")]
    [InlineData("~/store/.git/hooks/pre-push")]
    [InlineData("~/alias/vault.json")]
    public void A_recorded_path_that_is_not_plain_or_leads_into_the_store_has_no_place(string recorded)
    {
        Directory.CreateDirectory(machine["home/store"]);
        Directory.CreateSymbolicLink(machine["home/alias"], "store");
        Assert.Null(Paths.Resolve(recorded));
    }

    [Theory]
    [InlineData("~/docs/a.txt", false)]
    [InlineData("~/project/.env", false)]
    [InlineData("~/.ssh/authorized_keys", true)]
    [InlineData("~/.profile", true)]
    [InlineData("~/bin/ls", true)]
    [InlineData("~/library/LaunchAgents/x.plist", true)]
    [InlineData("~/project/.git/hooks/pre-commit", true)]
    [InlineData("/etc/cron.d/x", true)]
    public void Places_that_run_code_or_grant_access_are_sensitive(string recorded, bool sensitive) =>
        Assert.Equal(sensitive, SafePaths.IsSensitive(recorded));

    [Fact]
    public void A_path_follows_the_home_folder_by_either_of_its_names()
    {
        Directory.CreateDirectory(machine["disk/user"]);
        Directory.CreateSymbolicLink(machine["home"], machine["disk/user"]);
        Assert.Equal("~/a/b", Paths.Record(machine["home/a/b"]));
        Assert.Equal("~/a/b", Paths.Record(machine["disk/user/a/b"]));
        Assert.Equal(machine["home2/b"], Paths.Record(machine["home2/b"]));
        Assert.Equal(machine["disk/user/a/b"], Paths.Resolve("~/a/b"));
    }

    public void Dispose() => machine.Dispose();
}
