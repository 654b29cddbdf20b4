using Foostore.Search;
using Foostore.Services.Browser.Wire;
using Foostore.Sites;
using Foostore.Stores;

namespace Foostore.Services.Browser.Logins;

/// <summary>The web page that a request is for.</summary>
internal sealed class Page
{
    private readonly SiteWord rule;

    public Page(string url)
    {
        // With any other scheme, or none, the site rule would let more through.
        Site = Site.TryParse(url) is { Scheme: "http" or "https" } site
            ? site
            : throw new RefusalException(ErrorCode.NoUrl, "foostore serves only http and https pages.");
        rule = new SiteWord(Site);
    }

    public Site Site { get; }

    /// <summary>Zero if the entry is not for this page. The nearer its site, the higher.</summary>
    public int Fit(Card card)
    {
        var score = rule.Score(card);
        return score > 0 && card.Sites.Any(stored => stored.Covers(Site) && !stored.IsSaferThan(Site)) ? score : 0;
    }
}
