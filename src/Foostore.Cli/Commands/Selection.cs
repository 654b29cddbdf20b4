using Foostore.Cli.Screens.Picking;
using Foostore.Entries;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Cli.Commands;

/// <summary>Turns a TERM, or the lack of one, into entries.</summary>
internal static class Selection
{
    private const int NamesShown = 5;
    private const string NeedsTerm = "Say which entry: give a TERM. There is no terminal for the picker.";

    /// <summary>Every match, and at least one. Unreadable files are named in warnings.</summary>
    public static IReadOnlyList<Entry> All(Session session, string? term, bool ignoreCase = false) =>
        term is null ? [LastOrPicked(session)] : Matching(session, term, ignoreCase);

    /// <summary>The only match; else the one with exactly that name; else the one that the user picks.</summary>
    public static Entry One(Session session, string? term)
    {
        if (term is null)
        {
            return LastOrPicked(session);
        }

        var matches = Matching(session, term);
        var name = session.Store.CanonicalTerm(term);
        if (matches.Exists(entry => entry.Name == name))
        {
            matches = matches.FindAll(entry => entry.Name == name);
        }

        if (matches is [var only])
        {
            Remember(session, matches);
            return only;
        }

        var refusal = $"{matches.Count} entries match '{term}'. Give the whole name, or pick one at a terminal:";
        return PickOne(session, matches, refusal + FirstNames(matches));
    }

    /// <param name="rowOf">What the picker shows for an entry, if it is more than the name.</param>
    public static Entry PickOne(
        Session session,
        IReadOnlyList<Entry> entries,
        string withoutTerminal,
        Func<Entry, string>? rowOf = null
    ) => Pick(session, entries, withoutTerminal, rowOf) ?? throw new NothingPickedException();

    /// <summary>A few of the entries, each on a new line.</summary>
    public static string FirstNames(IReadOnlyList<Entry> entries)
    {
        var names = string.Concat(entries.Take(NamesShown).Select(entry => $"\n  {entry.ListingLine}"));
        return entries.Count > NamesShown ? $"{names}\n  ..." : names;
    }

    /// <summary>The picker over the whole store. Null if the user cancels.</summary>
    public static Entry? Browse(Session session) =>
        List(session).Entries is [_, ..] entries
            ? Pick(session, entries, NeedsTerm)
            : throw FoostoreException.NotFound("The store is empty. 'foostore add NAME' stores a first entry.");

    private static List<Entry> Matching(Session session, string term, bool ignoreCase = false)
    {
        // However this search fails, the next command must not take the result of the one before.
        session.LastSearch = LastSearch.Nothing;
        var listing = List(session);
        var search = new Term(session.Store.CanonicalTerm(term), ignoreCase);
        List<Entry> matches = [.. listing.Entries.Where(entry => search.MatchesName(entry.Name))];
        Remember(session, matches);
        return matches.Count > 0 ? matches : throw NoMatch(term, listing);
    }

    private static FoostoreException NoMatch(string term, Listing listing)
    {
        if (listing.Problems.Count > 0)
        {
            return FoostoreException.Damaged($"No readable entry matches '{term}'. Run 'foostore check'.");
        }

        var near = NearWords.AmongNames(term, listing.Entries.Select(entry => entry.Name));
        return FoostoreException.NotFound(
            $"No entry matches '{term}'. 'foostore ls' lists the names, 'foostore help' the commands."
                + NearWords.Suggest(near)
        );
    }

    private static Listing List(Session session)
    {
        var listing = session.Store.List();
        foreach (var problem in listing.Problems)
        {
            session.Messages.Warn(problem);
        }

        return listing;
    }

    private static void Remember(Session session, IReadOnlyList<Entry> matches) =>
        session.LastSearch = new LastSearch(matches, session.StoreName);

    private static Entry LastOrPicked(Session session)
    {
        var last = session.LastSearch.MatchesIn(session.StoreName);
        if (last.Count == 0)
        {
            return Browse(session) ?? throw new NothingPickedException();
        }

        if (last.Count > 1 && session.IsInTypedShell)
        {
            return PickAmongLast(session, last);
        }

        var name = last[0].Name;
        if (last.Count > 1)
        {
            session.Messages.Warn($"The last search had {last.Count} matches, and the first is taken: '{name}'.");
        }

        var current = session.Store.Refresh(last[0]);
        Remember(session, current is null ? last : [current]);
        return current
            ?? throw FoostoreException.NotFound($"The last result, '{name}', is not in the store now. Give a TERM.");
    }

    private static Entry PickAmongLast(Session session, IReadOnlyList<Entry> last)
    {
        var names = last.Select(entry => entry.Name).ToHashSet();
        List<Entry> remaining = [.. session.Store.List().Entries.Where(entry => names.Contains(entry.Name))];
        Remember(session, remaining);
        if (remaining.Count == 0)
        {
            throw FoostoreException.NotFound("The last search's matches are not in the store now. Give a TERM.");
        }

        return PickOne(session, remaining, NeedsTerm);
    }

    private static Entry? Pick(
        Session session,
        IReadOnlyList<Entry> entries,
        string withoutTerminal,
        Func<Entry, string>? rowOf = null
    )
    {
        if (Picker.Show(session, entries, withoutTerminal, rowOf) is not { } pick)
        {
            return null;
        }

        // With no TERM the action takes the last result, which is this very entry: its name is not searched for again.
        Remember(session, [pick.Entry]);
        return pick.Action is null
            ? pick.Entry
            : throw new PickerTookOverException(Dispatcher.Run(session, [pick.Action.Command]));
    }
}
