using Foostore.Sites;
using Foostore.Stores;

namespace Foostore.Search;

/// <summary>A URL in a query. It matches by the site rule, and never as text.</summary>
internal sealed class SiteWord(Site visited) : IQueryWord
{
    private const int BestScore = 1000;

    private readonly byte[][] marks = [.. visited.HostAndParents.Select(Card.MarkOf)];

    public int Score(Card card)
    {
        var sites = card[Card.Part.Sites];
        foreach (var mark in marks)
        {
            if (sites.IndexOf(mark) >= 0)
            {
                return card.Sites.Max(Closeness);
            }
        }

        return 0;
    }

    /// <summary>The nearest host is best; then the same port; then the same scheme.</summary>
    private int Closeness(Site stored)
    {
        if (!stored.Covers(visited))
        {
            return 0;
        }

        var levelsUp = visited.Host.AsSpan().Count('.') - stored.Host.AsSpan().Count('.');
        var forPort = stored.Port is null && visited.HasUnusualPort ? 2 : 0;
        var forScheme = stored.Scheme == visited.Scheme ? 0 : 1;
        return BestScore - (4 * levelsUp) - forPort - forScheme;
    }
}
