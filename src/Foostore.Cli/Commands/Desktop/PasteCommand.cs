using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Entries;
using Foostore.Search;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Cli.Commands.Desktop;

internal static class PasteCommand
{
    private const int MostSuggested = 5;

    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        return new Verb("paste", "Copy an entry's password, and print the rest", "foostore paste bank/giro")
        {
            term,
        }.Runs(parsed => Paste(session, Select(session, parsed.GetValue(term))));
    }

    private static Entry Select(Session session, string? term)
    {
        try
        {
            return Selection.One(session, term);
        }
        catch (FoostoreException error) when (error.Failure == Failure.NotFound && term is not null)
        {
            throw FoostoreException.NotFound(PointToCopy(session.Store, new Query(term)) ?? error.Message);
        }
    }

    /// <summary>What 'copy' would make of a term that matches no name. Null if the term is no query.</summary>
    private static string? PointToCopy(IStore store, Query query)
    {
        if (query.IsEmpty || query.HasFaultyUrl)
        {
            return null;
        }

        var cards = store.ReadCatalog().Cards;
        var matches = query.Rank(cards);
        var miss =
            $"No entry matches '{query}' by name. "
            + "'foostore copy' ignores case, and also goes by URL, user name and tag.";
        return matches.Count > 0
            ? $"{miss} It finds:{QuerySelection.Lines(matches, MostSuggested)}"
            : miss + NearWords.Suggest(NearMatches.For(query, cards));
    }

    private static void Paste(Session session, Entry entry)
    {
        session.Output.Line(entry.ListingLine);
        var content = session.Store.ReadSmall(entry);
        session.Store.WarnIfInConflict(entry, session.Messages.Warn);
        if (entry.MarkedBinary && !ContentKind.IsText(content))
        {
            throw FoostoreException.Refused(
                $"'{entry.Name}' is binary, so nothing was copied. Use 'open' or 'export'."
            );
        }

        var password = PasswordRule.Locate(content)
            ?? throw FoostoreException.NotFound(
                $"'{entry.Name}' has no password, so nothing was copied. Add one with 'field set NAME password'."
            );
        var censored = PasswordRule.Censor(content);
        session.Output.Text(session.Output.IsTerminal ? SafeText.Escape(censored, keepLayout: true) : censored);
        session.Output.Text(censored.EndsWith('\n') ? "" : "\n");
        password.WarnOfDoubt(entry.Name, session.Messages.Warn);
        Clipboard.Copy(session, session.Settings, password.Value, "the password");
    }
}
