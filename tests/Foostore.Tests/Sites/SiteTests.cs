using System.Text.RegularExpressions;
using Foostore.Sites;

namespace Foostore.Tests.Sites;

public sealed partial class SiteTests
{
    private const string PublishedCases = "/usr/share/doc/publicsuffix/examples/test_psl.txt";

    [FactNeeding(PublishedCases)]
    public void The_published_cases_of_the_suffix_list_pass()
    {
        var cases = Case().Matches(File.ReadAllText(PublishedCases));

        Assert.True(cases.Count > 70);
        Assert.All(cases, published =>
        {
            var expected = published.Groups["domain"];
            var host = HostName.Canonical(published.Groups["host"].Value);
            var domain = host is null ? null : PublicSuffixes.DomainOf(host);
            Assert.Equal(expected.Success ? HostName.Canonical(expected.Value) : null, domain);
            Assert.Equal(expected.Success, domain is not null);
        });
    }

    [Fact]
    public void The_search_reaches_every_rule()
    {
        var rules = Foostore.Text.EmbeddedText.Lines("public-suffixes.txt").Where(line => line[0] != '/').ToList();

        Assert.True(rules.Count > 9000);
        Assert.All(rules, rule =>
        {
            var host = rule.TrimStart('!').Replace("*", "any", StringComparison.Ordinal);
            Assert.Equal(rule[0] == '!' ? host : null, PublicSuffixes.DomainOf(host));
        });
    }

    [Theory]
    [InlineData("https://example.com/a", "HTTPS://EXAMPLE.com.:443/b?c#d", true)]
    [InlineData("https://example.com", "https://a.b.example.com", true)]
    [InlineData("https://example.com", "https://kim:pw@example.com", true)]
    [InlineData("https://example.com", "http://example.com", true)]
    [InlineData("https://example.com", "https://example.com:8443", true)]
    [InlineData("example.com:443", "https://example.com", true)]
    [InlineData("example.com", "ssh://example.com", true)]
    [InlineData("https://MÜNCHEN.de", "https://www.xn--mnchen-3ya.de", true)]
    [InlineData("https://mu\u0308nchen.de", "https://münchen.de", true)]
    [InlineData("https://kim.github.io", "https://www.kim.github.io", true)]
    [InlineData("https://github.io", "https://github.io", true)]
    [InlineData("http://[::1]:81", "http://[0:0::1]:81/", true)]
    [InlineData("http://10.0.0.1", "http://10.0.0.1/admin", true)]
    [InlineData("https://www.example.com", "https://example.com", false)]
    [InlineData("https://a.example.com", "https://b.example.com", false)]
    [InlineData("https://example.com", "https://myexample.com", false)]
    [InlineData("https://example.com", "https://example.com.evil.test", false)]
    [InlineData("https://example.com", "https://example.com@evil.test", false)]
    [InlineData("https://example.com", "https://a@example.com:x@evil.test", false)]
    [InlineData("https://example.com", "https://evil.test/@example.com", false)]
    [InlineData("https://example.com", "https://evil.test#.example.com", false)]
    [InlineData("https://example.com", "https://evil.test?https://example.com", false)]
    [InlineData("https://example.com", "https://ex\u0430mple.com", false)]
    [InlineData("https://munchen.de", "https://münchen.de", false)]
    [InlineData("https://github.io", "https://kim.github.io", false)]
    [InlineData("https://co.uk", "https://shop.co.uk", false)]
    [InlineData("https://amazonaws.com", "https://bucket.s3.amazonaws.com", false)]
    [InlineData("https://amazonaws.com", "https://s3.amazonaws.com", false)]
    [InlineData("http://nas", "http://evil.nas", false)]
    [InlineData("http://localhost:3000", "http://localhost:8080", false)]
    [InlineData("https://example.com:8443", "https://example.com", false)]
    [InlineData("https://example.com:443", "https://example.com", true)]
    [InlineData("https://example.com:443", "https://example.com:8443", false)]
    [InlineData("http://localhost:80", "http://localhost", true)]
    [InlineData("http://localhost:80", "http://localhost:8080", false)]
    [InlineData("android://key@com.example.app", "https://com.example.app", false)]
    [InlineData("postgres://example.com", "https://example.com", false)]
    public void A_login_is_for_its_host_and_the_subdomains(string stored, string visited, bool isCovered) =>
        Assert.Equal(isCovered, Site.TryParse(stored)!.Covers(Site.TryParse(visited)!));

    [Theory]
    [InlineData(@"https://evil.test\@example.com")]
    [InlineData(@"https://evil.test\.example.com")]
    [InlineData("https://evil.test\uFF0F.example.com")]
    [InlineData("https://evil.test%2f.example.com")]
    [InlineData("https://evil.test\t.example.com")]
    [InlineData("https://exam\u200Bple.com")]
    [InlineData("https://.example.com")]
    [InlineData("https://example.com:99999")]
    [InlineData("https://example.com:1:2")]
    [InlineData("https:///example.com")]
    [InlineData("https:/example.com")]
    [InlineData("http://0x7f.1")]
    [InlineData("http://010.0.0.1")]
    [InlineData("http://evil.10.0.0.1")]
    [InlineData("http://[fe80::1%eth0]")]
    [InlineData("kim@example.com")]
    [InlineData("")]
    public void An_unclear_host_is_no_site(string url) => Assert.Null(Site.TryParse(url));

    [GeneratedRegex(@"^checkPublicSuffix\((null|'(?<host>.*?)'), (null|'(?<domain>.*?)')\)", RegexOptions.Multiline)]
    private static partial Regex Case();
}
