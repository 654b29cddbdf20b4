using System.CommandLine;
using Foostore.Search;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Cli.Commands;

/// <summary>Turns a QUERY into entries.</summary>
internal static class QuerySelection
{
    private const int MostListed = 30;

    public static Argument<string[]> Argument() =>
        new("QUERY")
        {
            Description = "Words of a name, host, user name or tag; or a whole URL",
            Arity = ArgumentArity.OneOrMore,
        };

    /// <summary>Every match, best first, and at least one. Unreadable files are named in warnings.</summary>
    public static IReadOnlyList<Card> All(Session session, string[] words) =>
        Matching(session, Parse(session, words), words);

    /// <summary>The entry with exactly that name; else a sure and only match; else the user's pick.</summary>
    public static Entry One(Session session, string[] words)
    {
        if (session.Store.Find(string.Join(' ', words)) is { } named)
        {
            session.LastSearch = new LastSearch([named], session.StoreName);
            TellOfOthers(session, named);
            return named;
        }

        var query = Parse(session, words);
        var matches = PreferLogins(Matching(session, query, words));
        var entry = matches is [var only] && !query.IsLoose(only) ? only.Entry : Pick(session, query, matches);
        var chosen = matches.First(card => card.Entry == entry);
        if (chosen.HasSiteFromName && query.GoesBySite(chosen))
        {
            session.Messages.Warn($"'{chosen.Name}' matched by its name; it has no url field.");
        }

        if (session.Store.SharedFolderOf(chosen.Name) is { } folder)
        {
            session.Messages.Status($"'{chosen.Name}' is in the shared folder '{folder}'.");
        }

        WarnOfPlainHttp(session, query, chosen);
        return entry;
    }

    /// <summary>The name, and the user name that tells two logins for one site apart.</summary>
    public static string Describe(Card card) =>
        card.Username is { Length: > 0 } user ? $"{card.Name}  ({user})" : card.Name;

    /// <summary>The first cards, each on a new line.</summary>
    public static string Lines(IReadOnlyList<Card> cards, int most)
    {
        var lines = string.Concat(cards.Take(most).Select(card => $"\n  {Describe(card)}"));
        return cards.Count > most ? $"{lines}\n  and {cards.Count - most} more" : lines;
    }

    private static Query Parse(Session session, string[] words)
    {
        // However this search fails, the next command must not take the result of the one before.
        session.LastSearch = LastSearch.Nothing;
        var query = new Query(string.Join(' ', words));
        if (query.HasFaultyUrl)
        {
            throw FoostoreException.Refused(
                "It is not clear which host that URL leads to. Copy it again from the address bar, or give a word."
            );
        }

        return query.IsEmpty ? throw FoostoreException.Refused("QUERY is empty. Is a variable unset?") : query;
    }

    private static IReadOnlyList<Card> Matching(Session session, Query query, string[] words)
    {
        var catalog = session.Store.ReadCatalog();
        foreach (var problem in catalog.Problems)
        {
            session.Messages.Warn(problem);
        }

        var matches = query.Rank(catalog.Cards);
        if (matches.Count > 0)
        {
            session.LastSearch = new LastSearch(Catalog.EntriesOf(matches), session.StoreName);
            return matches;
        }

        if (catalog.Problems.Count > 0)
        {
            throw FoostoreException.Damaged($"No readable entry matches '{query}'. Run 'foostore check'.");
        }

        if (Array.Find(words, word => word is ['-', _, ..]) is { } option)
        {
            throw FoostoreException.NotFound(
                $"There is no option '{option.Split('=')[0]}', and nothing matches with it as a word. "
                    + "--help lists the options."
            );
        }

        var near = NearMatches.For(query, catalog.Cards);
        var advice = near.Count > 0 ? NearWords.Suggest(near) : " 'foostore ls' lists the names.";
        throw FoostoreException.NotFound($"No entry matches '{query}'.{advice}");
    }

    /// <summary>A new passkey must not put the site's login in doubt. The ranking has passkeys last.</summary>
    private static IReadOnlyList<Card> PreferLogins(IReadOnlyList<Card> matches) =>
        matches[0].IsOnlyPasskey ? matches : [.. matches.TakeWhile(card => !card.IsOnlyPasskey)];

    private static Entry Pick(Session session, Query query, IReadOnlyList<Card> matches)
    {
        var doubt =
            matches.Count == 1
                ? $"One entry is like '{query}', but may be for another site or user. Give its whole name, or pick it"
                : $"{matches.Count} entries match '{query}'. Add a word, give the whole name, or pick one";
        var rows = matches.DistinctBy(card => card.Entry).ToDictionary(card => card.Entry);

        // Whoever shares a folder chooses the names there, and so could rank first.
        var ownFirst =
            session.Store.Parts.Count == 1
                ? matches
                : [.. matches.OrderBy(card => session.Store.SharedFolderOf(card.Name) is not null)];
        var refusal = $"{doubt} at a terminal:{Lines(ownFirst, MostListed)}";
        return Selection.PickOne(session, Catalog.EntriesOf(ownFirst), refusal, entry => Describe(rows[entry]));
    }

    private static void TellOfOthers(Session session, Entry named)
    {
        var query = new Query(named.Name);
        var matches = query.IsEmpty ? [] : query.Rank(session.Store.ReadCatalog().Cards);
        var others = matches.Count(card => card.Name != named.Name);
        if (others > 0)
        {
            var more = others == 1 ? "1 more entry matches" : $"{others} more entries match";
            session.Messages.Status($"'{named.Name}' has exactly that name. {more}: see 'foostore find'.");
        }
    }

    private static void WarnOfPlainHttp(Session session, Query query, Card card)
    {
        foreach (var visited in query.Sites)
        {
            if (card.Sites.Where(site => site.Covers(visited)).All(site => site.IsSaferThan(visited)))
            {
                session.Messages.Warn($"{visited} is not encrypted, and '{card.Name}' was not stored for plain http.");
            }
        }
    }
}
