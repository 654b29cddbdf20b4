using System.Text;
using Foostore.Search;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Tests.Search;

public sealed class QueryTests
{
    private static readonly Card[] Cards =
    [
        CardOf("Crédit Agricole", "password: p\nusername: Søren\ntags: Bank, Straße"),
        CardOf("GitHub", "password: p\nusername: kim\nurl: https://github.com/login"),
        CardOf("github-old/notes", "text"),
        CardOf("google", "password: p\nurl: https://google.com\nurl (2): https://youtube.com"),
        CardOf("google accounts", "password: p\nurl: https://accounts.google.com"),
        CardOf("mygithubtoken", "token"),
        CardOf("rathaus", "password: p\nurl: https://xn--mnchen-3ya.de"),
        CardOf("web/www.netflix.com", "p\nlogin: joann@mail.example"),
        CardOf("work/code", "password: p\nusername: lee\nurl: https://github.com"),
    ];

    [Theory]
    [InlineData("GITHUB", "GitHub|work/code|github-old/notes|mygithubtoken")]
    [InlineData("github lee", "work/code")]
    [InlineData("credit SOREN strasse", "Crédit Agricole")]
    [InlineData("cre\u0301dit bank", "Crédit Agricole")]
    [InlineData("munchen", "rathaus")]
    [InlineData("flix", "web/www.netflix.com")]
    [InlineData("netflix.co", "web/www.netflix.com")]
    [InlineData("gist.github.com kim", "GitHub")]
    [InlineData("https://accounts.google.com/x", "google accounts|google")]
    [InlineData("https://m.youtube.com", "google")]
    [InlineData("https://www.netflix.com/login", "web/www.netflix.com")]
    [InlineData("https://github.com lee", "work/code")]
    [InlineData("https://github.com.evil.test", "")]
    [InlineData("https://mail.example", "")]
    [InlineData("https:// github", "")]
    [InlineData("github.com/someone", "GitHub|work/code")]
    [InlineData("x.com", "")]
    [InlineData("ann@mail.example", "")]
    [InlineData("github nobody", "")]
    [InlineData("https", "")]
    public void Every_word_must_match_and_the_best_comes_first(string query, string names) =>
        Assert.Equal(names, string.Join('|', new Query(query).Rank(Cards).Select(card => card.Name)));

    [Theory]
    [InlineData("a", "kim:SECRET", "kim", "")]
    [InlineData("a", "My bank\nkim:SECRET https://bank.example/in", "kim", "https://bank.example")]
    [InlineData("a", "login: kim:SECRET", "kim", "")]
    [InlineData("a", "password: p\nusername: kim:SECRET", "kim", "")]
    [InlineData("a", "kim:SECRET:SECRET2", "", "")]
    [InlineData("a", "user:SECRET", "user", "")]
    [InlineData("a", "apple-77\nlogin:kim\nurl:https://a.example", "kim", "https://a.example")]
    [InlineData("a", "password: SECRET\nusername: SECRET\ntags: SECRET", "", "")]
    [InlineData("a", "password: x-oauth-basic\nusername: SECRET", "", "")]
    [InlineData("a", "password: p\nusername: kim\n  SECRET\nurl: a.example\n  SECRET", "kim", "a.example")]
    [InlineData("a", "password: p\nurl: https://u:SECRET@a.example/SECRET?t=SECRET#SECRET", "", "https://a.example")]
    [InlineData("a", "password: p\nurl: https://SECRET/x@a.example\nurl: https://u:12/x@a.example", "", "")]
    [InlineData("a", "password: p\nemail: k@b.example\nurl: https://a.example/@k", "k@b.example", "https://a.example")]
    [InlineData("a", """{"password": "SECRET", "User": "kim", "url": ["a.test", "b.test"]}""", "kim", "a.test b.test")]
    [InlineData("a", "\uFEFFURL: a.test\r\n  b.com\r\nPass: SECRET\r\nUser: kim\r\n", "kim", "a.test b.com")]
    [InlineData("a", "SECRET\nsee https://help.example", "", "")]
    [InlineData("web/example.com:8443", "SECRET", "", "example.com:8443")]
    [InlineData("example.com/kim.lee", "SECRET", "kim.lee", "example.com")]
    [InlineData("example.com/kim@mail.com", "SECRET", "kim@mail.com", "example.com")]
    [InlineData("example.com.conflict-0123abcd", "SECRET", "", "example.com")]
    [InlineData("example.com", "SECRET\nurl: https://other.test", "", "https://other.test")]
    [InlineData("example.com/kim.me", "SECRET", "", "")]
    [InlineData("a", "password: p\nurl: Hunter2Secret", "", "")]
    [InlineData("a", "password: My.SECRET.x1\nurl: my.Secret.x1", "", "")]
    [InlineData("a", "password: p\nurl: localhost\nurl: nas:5000", "", "localhost nas:5000")]
    [InlineData("a", "password: p\nurl: https://medium.com:8443/@kim", "", "https://medium.com:8443")]
    [InlineData("a", "password: p\nurl: http://a.test, http://b.test", "", "http://a.test http://b.test")]
    [InlineData("a", "password: p\nurl: http://a.test,http://b.test", "", "http://a.test http://b.test")]
    [InlineData("a", "password: p\nurl: http://a.test see http://b.test", "", "http://a.test")]
    [InlineData("notes.md", "SECRET", "", "")]
    public void A_card_has_the_user_and_the_sites_and_no_secret(string name, string content, string user, string sites)
    {
        var card = CardOf(name, content);

        Assert.Equal((user, sites), (card.Username, string.Join(' ', card.Sites)));
        Assert.DoesNotContain("secret", Encoding.UTF8.GetString(card.Bytes), StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("paypal.co", "www.paypal.com", "p", true)]
    [InlineData("www.päypal.com", "www.paypal.com", "p", true)]
    [InlineData("amazon.com", "shop", "url: https://www.amazon.com.au", true)]
    [InlineData("bank.de", "deutsche-bank.de", "p", true)]
    [InlineData("bank.de/kim", "deutsche-bank.de/kim", "p", true)]
    [InlineData("outlook.com", "shop", "password: p\nuser: kim@outlook.com", true)]
    [InlineData("outlook.com", "shop/kim@outlook.com", "p", true)]
    [InlineData("github.io", "kim.github.io", "p", true)]
    [InlineData("example.com/kim", "example.com/lee", "p", true)]
    [InlineData("example.com/kim", "web/example.com/kim", "p", false)]
    [InlineData("PayPal.com", "www.paypal.com (2)", "p", false)]
    [InlineData("login.paypal.com", "pay", "url: https://paypal.com", false)]
    [InlineData("münchen.de", "city", "url: https://xn--mnchen-3ya.de", false)]
    [InlineData("www.netflix.com/login", "www.netflix.com", "p", false)]
    [InlineData("kim:pw@paypal.com", "paypal.com", "p", false)]
    [InlineData("kim@outlook.com", "shop", "password: p\nuser: kim@outlook.com", false)]
    public void A_host_is_sure_only_by_whole_labels(string text, string name, string content, bool isLoose)
    {
        var query = new Query(text);

        Assert.Equal(isLoose, query.IsLoose(Assert.Single(query.Rank([CardOf(name, content)]))));
    }

    [Theory]
    [InlineData("https://example.com")]
    [InlineData("example.com")]
    public void A_mere_passkey_comes_after_the_logins(string query)
    {
        const string Passkey = "url: https://example.com\nKPEX_PASSKEY_PRIVATE_KEY_PEM: k\n";
        Card[] cards =
        [
            CardOf("a", $"password:\n{Passkey}"),
            CardOf("bb", $"password: apple-77\n{Passkey}"),
            CardOf("ccc", $"password:\notp: GEZDGNBVGY3TQOJQ\n{Passkey}"),
            CardOf("dddd", "password: apple-77\nurl: https://example.com"),
        ];

        Assert.Equal(["bb", "ccc", "dddd", "a"], new Query(query).Rank(cards).Select(card => card.Name));
        Assert.Equal([true, true, true, false], cards.Select(card => card.HasPasskey));
    }

    [Fact]
    public void A_name_with_a_host_does_not_bring_up_the_other_logins_of_that_site()
    {
        Card[] cards = [CardOf("web/example.com/kim", "p"), CardOf("web/example.com/lee", "p")];

        Assert.Equal("web/example.com/kim", Assert.Single(new Query("example.com/kim").Rank(cards)).Name);
    }

    [Theory]
    [InlineData("netflix.com/r?token=SECRET", "netflix.com")]
    [InlineData("kim:SECRET@paypal.com", "paypal.com")]
    [InlineData("kim:SEC/RET@paypal.com", "…@paypal.com")]
    [InlineData("nas/r?token=SECRET", "nas/r?…")]
    public void A_URL_with_no_scheme_is_shown_without_its_secrets(string text, string shown) =>
        Assert.Equal(shown, new Query(text).ToString());

    [Fact]
    public void A_long_name_survives_packing()
    {
        var name = new string('é', 300);

        Assert.Equal(new Entry(name, "id", false), CardOf(name, "p").Entry);
    }

    [Theory]
    [InlineData("nobody")]
    [InlineData("https://www.nowhere.example/")]
    [InlineData("nowhere.example")]
    public void Passing_over_an_entry_makes_no_object(string text)
    {
        var many = Enumerable.Repeat(Cards, 1000).SelectMany(cards => cards).ToArray();
        var query = new Query(text);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var matches = query.Rank(many);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Empty(matches);
        Assert.InRange(allocated, 0, many.Length);
    }

    [Theory]
    [InlineData("netlfix", "web/www.netflix.com")]
    [InlineData("credti agricol", "Crédit Agricole")]
    [InlineData("https://netflix.com/", "web/www.netflix.com  (www.netflix.com)")]
    [InlineData("https://www.netfl1x.com/", "")]
    [InlineData("zebra", "")]
    public void A_miss_has_near_names_but_none_for_a_look_alike_site(string query, string names) =>
        Assert.Equal(names, string.Join('|', NearMatches.For(new Query(query), Cards)));

    [Fact]
    public void A_swap_of_two_letters_is_one_slip() =>
        Assert.Equal(["sync"], NearWords.AmongWords("snyc", ["show", "sync", "safe"]));

    private static Card CardOf(string name, string content) =>
        Card.Of(new Entry(name, "id", MarkedBinary: false), Encoding.UTF8.GetBytes(content));
}
