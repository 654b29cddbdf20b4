using Foostore.Sites;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Search;

/// <summary>What to suggest when a query matches nothing. It is for a person to read, and never to act on.</summary>
internal static class NearMatches
{
    private const int Most = 5;

    /// <summary>The entries of the same domain as a URL; else those whose names are a slip away.</summary>
    public static List<string> For(Query query, IReadOnlyList<Card> cards)
    {
        // A name that is one slip from a URL's host is what a false site would like to have suggested.
        if (query.Sites is [var site, ..])
        {
            return InDomain(site.Domain, cards);
        }

        var text = query.ToString();
        var ofHost = text.Contains('.') && Site.TryParse(text) is { } host ? InDomain(host.Domain, cards) : [];
        return ofHost.Count > 0 ? ofHost : NearWords.AmongNames(text, cards.Select(card => card.Name), Most);
    }

    private static List<string> InDomain(string domain, IReadOnlyList<Card> cards)
    {
        var ending = System.Text.Encoding.ASCII.GetBytes(domain);
        var names = new List<string>();
        foreach (var card in cards.Where(card => card[Card.Part.Sites].IndexOf(ending) >= 0))
        {
            if (card.Sites.FirstOrDefault(site => site.Domain == domain) is { } site)
            {
                names.Add($"{card.Name}  ({site})");
            }

            if (names.Count == Most)
            {
                break;
            }
        }

        return names;
    }
}
