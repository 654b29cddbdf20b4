using Foostore.Sites;
using Foostore.Stores;

namespace Foostore.Search;

/// <summary>What someone looks for: words and whole URLs, all of which an entry must match.</summary>
internal sealed class Query
{
    private readonly List<IQueryWord> words = [];
    private readonly List<Site> sites = [];
    private readonly List<string> shown = [];

    /// <summary>Takes any text, half-typed too. Blanks part the words.</summary>
    public Query(string text)
    {
        foreach (var word in text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
        {
            if (word.Contains(Site.SchemeMark, StringComparison.Ordinal))
            {
                AddUrl(word);
            }
            else
            {
                AddText(word);
            }
        }
    }

    /// <summary>An empty query matches every entry.</summary>
    public bool IsEmpty => words.Count == 0 && !HasFaultyUrl;

    /// <summary>Whether a URL has no clear host. Such a query matches nothing.</summary>
    public bool HasFaultyUrl { get; private set; }

    /// <summary>Where the query's URLs lead.</summary>
    public IReadOnlyList<Site> Sites => sites;

    /// <summary>The cards that match, best first. Of equally good ones, the shorter name comes first.</summary>
    public IReadOnlyList<Card> Rank(IReadOnlyList<Card> cards)
    {
        if (IsEmpty)
        {
            return cards;
        }

        var keys = new List<long>();
        for (var index = 0; index < cards.Count && !HasFaultyUrl; index++)
        {
            var card = cards[index];
            var score = Score(card);
            if (score > 0)
            {
                keys.Add(SortKey(score, card[Card.Part.Name].Length, index));
            }
        }

        keys.Sort();
        return new MappedList<Card>(keys.Count, place => cards[(int)(keys[place] & int.MaxValue)]);
    }

    /// <summary>For messages: a URL is cut to its site, since the rest may hold a password or a token.</summary>
    public override string ToString() => string.Join(' ', shown);

    private static long SortKey(int score, int nameLength, int index)
    {
        long worse = short.MaxValue - Math.Min(score, (int)short.MaxValue);
        long longer = Math.Min(nameLength, (int)ushort.MaxValue);
        return (worse << 48) | (longer << 32) | (uint)index;
    }

    private void AddUrl(string url)
    {
        if (Site.TryParse(url) is not { Scheme.Length: > 0 } site)
        {
            HasFaultyUrl = true;
            return;
        }

        words.Add(new SiteWord(site));
        sites.Add(site);
        shown.Add(site.ToString());
    }

    private void AddText(string text)
    {
        var word = new TextWord(text);
        if (!word.IsEmpty)
        {
            words.Add(word);
            shown.Add(text);
        }
    }

    private int Score(Card card)
    {
        var sum = 0;
        foreach (var word in words)
        {
            var score = word.Score(card);
            if (score == 0)
            {
                return 0;
            }

            sum += score;
        }

        return sum;
    }
}
