using Foostore.Sites;
using Foostore.Stores;

namespace Foostore.Services.Browser.Logins;

/// <summary>Narrows the cards down to those that may be for a site, without a look at each.</summary>
internal sealed class CardsByHost
{
    /// <summary>Sorted. Each is the hash of a host and then the place of its card, so they take little room.</summary>
    private readonly long[] marks;

    public CardsByHost(IReadOnlyList<Card> cards)
    {
        All = cards;
        marks = [.. cards.SelectMany((card, place) => card.Sites.Select(site => FirstMark(site.Host) + place))];
        Array.Sort(marks);
    }

    public IReadOnlyList<Card> All { get; }

    /// <summary>In their order. Another host may have the same hash, so the site rule must follow.</summary>
    public IEnumerable<Card> Near(Site site) =>
        site.HostAndParents.SelectMany(PlacesOf).Distinct().Order().Select(place => All[place]);

    private static long FirstMark(string host) => (long)(StringComparer.Ordinal.GetHashCode(host) & int.MaxValue) << 32;

    private IEnumerable<int> PlacesOf(string host)
    {
        var first = FirstMark(host);

        // No mark is the one just before the first, so the search gives the place where this host's begin.
        for (var at = ~Array.BinarySearch(marks, first - 1); at < marks.Length && marks[at] >> 32 == first >> 32; at++)
        {
            yield return (int)(marks[at] - first);
        }
    }
}
