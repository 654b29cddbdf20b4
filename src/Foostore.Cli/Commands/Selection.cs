using Foostore.Entries;
using Foostore.Stores;

namespace Foostore.Cli.Commands;

/// <summary>Turns a TERM, or the lack of one, into entries.</summary>
internal static class Selection
{
    /// <summary>Every match, and at least one. Unreadable files are named in warnings.</summary>
    public static IReadOnlyList<Entry> All(Session session, string? term)
    {
        if (term is null)
        {
            return [session.LastResult ?? throw FoostoreException.Refused("Say which entry: give a TERM.")];
        }

        var listing = session.Store.List();
        foreach (var problem in listing.Problems)
        {
            session.Messages.Warn(problem);
        }

        var search = new Term(session.Store.CanonicalTerm(term));
        List<Entry> matches = [.. listing.Entries.Where(entry => search.MatchesName(entry.Name))];
        if (matches.Count == 0)
        {
            throw listing.Problems.Count > 0
                ? FoostoreException.Damaged($"No readable entry matches '{term}'. Run 'foostore check'.")
                : FoostoreException.NotFound($"No entry matches '{term}'. 'foostore ls' lists the names, 'foostore help' the commands.");
        }

        session.LastResult = matches[^1];
        return matches;
    }
}
