using Foostore.Entries.Logins;
using Foostore.Sites;
using Foostore.Stores;

namespace Foostore.Search;

/// <summary>What someone looks for: words and whole URLs, all of which an entry must match.</summary>
internal sealed class Query
{
    private readonly List<IQueryWord> words = [];
    private readonly List<(TextWord Text, BareAddress Address)> addresses = [];

    /// <summary>The words, with each URL that lacks a scheme read as its site.</summary>
    private readonly List<IQueryWord> secondReading = [];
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

    /// <summary>
    /// The cards that match, best first and mere passkeys last. Of equally good ones, the shorter name comes first.
    /// </summary>
    public IReadOnlyList<Card> Rank(IReadOnlyList<Card> cards)
    {
        if (IsEmpty)
        {
            return cards;
        }

        // A name such as 'example.com/kim' must not bring up every login of that site.
        var matches = Rank(cards, words);
        return matches.Count > 0 || secondReading.SequenceEqual(words) ? matches : Rank(cards, secondReading);
    }

    /// <summary>Whether a match is not surely for a host that was asked for, so that a person must choose it.</summary>
    public bool IsLoose(Card match) =>
        addresses.Exists(word => !word.Address.IsHostOf(match) || MayMeanOtherUser(word.Text, word.Address, match));

    /// <summary>Whether a match was made by the site rule, and not as text.</summary>
    public bool GoesBySite(Card match) => sites.Count > 0 || addresses.Exists(word => !word.Text.IsIn(match));

    /// <summary>For messages: a URL is cut to its site, since the rest may hold a password or a token.</summary>
    public override string ToString() => string.Join(' ', shown);

    /// <summary>As 'example.com/kim' for the entry 'example.com/lee'.</summary>
    private static bool MayMeanOtherUser(TextWord text, BareAddress address, Card match) =>
        !address.IsHostOnly && !text.IsIn(match) && new HostInName(match.Name).User is not null;

    private MappedList<Card> Rank(IReadOnlyList<Card> cards, List<IQueryWord> reading)
    {
        var keys = new List<long>();
        for (var index = 0; index < cards.Count && !HasFaultyUrl; index++)
        {
            var card = cards[index];
            var score = Score(card, reading);
            if (score > 0)
            {
                keys.Add(SortKey(score, card, index));
            }
        }

        keys.Sort();
        return new MappedList<Card>(keys.Count, place => cards[(int)(keys[place] & int.MaxValue)]);
    }

    private static long SortKey(int score, Card card, int index)
    {
        long later = card.IsOnlyPasskey ? 1 : 0;
        long worse = short.MaxValue - Math.Min(score, (int)short.MaxValue);
        long longer = Math.Min(card[Card.Part.Name].Length, (int)short.MaxValue);
        return (later << 62) | (worse << 47) | (longer << 32) | (uint)index;
    }

    private void AddUrl(string url)
    {
        if (Site.TryParse(url) is not { Scheme.Length: > 0 } site)
        {
            HasFaultyUrl = true;
            return;
        }

        words.Add(new SiteWord(site));
        secondReading.Add(words[^1]);
        sites.Add(site);
        shown.Add(site.ToString());
    }

    private void AddText(string text)
    {
        var word = new TextWord(text);
        if (word.IsEmpty)
        {
            return;
        }

        words.Add(word);
        if (BareAddress.TryParse(text) is not { } address)
        {
            secondReading.Add(word);
            shown.Add(BareAddress.Censor(text));
            return;
        }

        addresses.Add((word, address));
        secondReading.Add(address.IsHostOnly ? word : new SiteWord(address.Site));
        shown.Add(address.IsHostOnly ? text : address.Site.ToString());
    }

    private static int Score(Card card, List<IQueryWord> reading)
    {
        var sum = 0;
        foreach (var word in reading)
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
