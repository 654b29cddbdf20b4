using Foostore.Services.Credentials;

namespace Foostore.Tests.Services;

public sealed class GitLoginTests
{
    private const string Site = "protocol=https\nhost=a.example.com\n";

    public static TheoryData<string, string> EntriesForTheSite =>
        new()
        {
            { "work", "password: pw\nusername: alice\nurl: https://A.example.com:443/login\n" },
            { "work", "pw\nlogin: alice\nurl: other.test\nurl: a.example.com\n" },
            { "work", "{\"url\": \"https://a.example.com\", \"username\": \"alice\", \"password\": \"pw\"}" },
            { "web/a.example.com", "alice:pw" },
            { "a.example.com/alice", "pw" },
        };

    [Theory]
    [MemberData(nameof(EntriesForTheSite))]
    public void An_entry_is_offered_to_its_own_site_and_no_other(string name, string content)
    {
        string[] others =
        [
            "protocol=https\nhost=xa.example.com",
            "protocol=https\nhost=a.example.com.other.test",
            "protocol=http\nhost=a.example.com",
            "protocol=http\nhost=a.example.com:443",
            "protocol=https\nhost=example.com",
            "protocol=https\nhost=b.a.example.com",
            "protocol=https\nhost=a.example.com:8443",
            "protocol=https\nhost=other.test@a.example.com",
            "protocol=https\nhost=a.example.com/.other.test",
            "protocol=https\nhost=other.test\nusername=x\rhost=a.example.com",
            "protocol=https\nhost=",
            "host=a.example.com",
            Site + "username=bob",
        ];

        var login = Match(Site, name, content);

        Assert.Equal(("alice", "pw"), (login?.Username, login?.Password));
        Assert.All(others, request => Assert.Null(Match(request, name, content)));
    }

    [Theory]
    [InlineData(Site, "a.example.com", "pw\nurl: https://other.test\n")]
    [InlineData(Site, "work", "pw\nurl: https://a.example.com@other.test\n")]
    [InlineData(Site, "a.example.com", "password: pw\n  host=other.test\n")]
    [InlineData(Site + "path=team-b/x.git", "work", "pw\nurl: https://a.example.com/team\n")]
    [InlineData("protocol=https\nhost=notes.md", "notes.md", "alice:pw")]
    [InlineData("protocol=https\nhost=bank", "bank/checking", "alice:pw")]
    public void What_only_looks_like_a_login_for_the_site_is_not_offered(string request, string name, string content) =>
        Assert.Null(Match(request, name, content));

    [Fact]
    public void A_longer_path_fits_more_closely()
    {
        string[] paths = ["", "/team", "/team/x"];
        var fits = paths
            .Select(path =>
                Match(Site + "path=team/x.git", "work", $"pw\nurl: https://a.example.com{path}\n")!.Closeness
            )
            .ToList();

        Assert.Equal(fits.Distinct().Order(), fits);
    }

    [Fact]
    public void A_request_ends_at_an_empty_line_and_has_a_limit()
    {
        Assert.Equal(
            "a=b ",
            Read("\uFEFFprotocol=https\r\nhost=h\r\nwwwauth[]=Basic\r\npassword=a=b \r\n\r\nrest")?.Password
        );
        Assert.Throws<FoostoreException>(() => Read(Site + "password=" + new string('x', HelperEntries.RequestLimit)));
    }

    private static GitRequest? Read(string request) => GitRequest.Read(new MemoryStream(request.Bytes()));

    private static GitLogin? Match(string request, string name, string content) =>
        Read(request) is { } parsed ? GitLogin.Match(parsed, name, content.Bytes()) : null;
}
