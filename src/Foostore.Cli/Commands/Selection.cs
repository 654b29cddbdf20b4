using Foostore.Cli.Shell.Picking;
using Foostore.Entries;
using Foostore.Stores;

namespace Foostore.Cli.Commands;

/// <summary>Turns a TERM, or the lack of one, into entries.</summary>
internal static class Selection
{
    private const int NamesInRefusal = 5;
    private const string NeedsTerm = "Say which entry: give a TERM. There is no terminal for the picker.";

    /// <summary>Every match, and at least one. Unreadable files are named in warnings.</summary>
    public static IReadOnlyList<Entry> All(Session session, string? term)
    {
        var matches = term is null ? [LastOrPicked(session)] : Matching(session, term);
        session.LastResult = matches[0];
        return matches;
    }

    /// <summary>The only match; else the one with exactly that name; else the one that the user picks.</summary>
    public static Entry One(Session session, string? term)
    {
        var matches = term is null ? [LastOrPicked(session)] : Matching(session, term);
        if (matches.Count > 1 && session.Store.CanonicalTerm(term!) is var name && matches.Exists(entry => entry.Name == name))
        {
            matches.RemoveAll(entry => entry.Name != name);
        }

        var names = string.Concat(matches.Take(NamesInRefusal).Select(entry => $"\n  {entry.ListingLine}")) + (matches.Count > NamesInRefusal ? "\n  ..." : "");
        return session.LastResult = matches.Count == 1 ? matches[0]
            : Pick(session, matches, $"{matches.Count} entries match '{term}'. Give the whole name, or pick one at a terminal:{names}") ?? throw NothingPicked();
    }

    /// <summary>The picker over the whole store. Null if the user cancels.</summary>
    public static Entry? Browse(Session session) => List(session).Entries is [_, ..] entries
        ? Pick(session, entries, NeedsTerm)
        : throw FoostoreException.NotFound("The store is empty. 'foostore add NAME' stores a first entry.");

    /// <summary>An entry found earlier, as the store has it now, or null. Of two with one name, it is the same one.</summary>
    public static Entry? Refresh(IStore store, Entry entry)
    {
        var named = store.Find(entry.Name);
        return named?.Id == entry.Id ? named : store.List().Entries.FirstOrDefault(other => other.Id == entry.Id && other.Name == entry.Name) ?? named;
    }

    private static List<Entry> Matching(Session session, string term)
    {
        var listing = List(session);
        var search = new Term(session.Store.CanonicalTerm(term));
        List<Entry> matches = [.. listing.Entries.Where(entry => search.MatchesName(entry.Name))];
        return matches.Count > 0 ? matches
            : listing.Problems.Count > 0 ? throw FoostoreException.Damaged($"No readable entry matches '{term}'. Run 'foostore check'.")
            : throw FoostoreException.NotFound($"No entry matches '{term}'. 'foostore ls' lists the names, 'foostore help' the commands.");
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

    private static Entry LastOrPicked(Session session) => session.LastResult is { } last
        ? Refresh(session.Store, last) ?? throw FoostoreException.NotFound($"The last result, '{last.Name}', is not in the store now. Give a TERM.")
        : Browse(session) ?? throw NothingPicked();

    private static Entry? Pick(Session session, IReadOnlyList<Entry> entries, string withoutTerminal)
    {
        if (Picker.Show(session, entries, withoutTerminal) is not { } pick)
        {
            return null;
        }

        // With no TERM the action takes the last result, which is this very entry: its name is not searched for again.
        session.LastResult = pick.Entry;
        return pick.Action is null ? pick.Entry : throw new PickerTookOverException(Dispatcher.Run(session, [pick.Action.Command]));
    }

    private static FoostoreException NothingPicked() => FoostoreException.NotFound("Nothing was picked. Give a TERM, or press Enter on an entry.");
}
