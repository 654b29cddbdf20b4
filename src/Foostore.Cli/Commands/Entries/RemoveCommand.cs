using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

internal static class RemoveCommand
{
    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        var force = Parameters.Force("Do not ask");
        var recursive = Parameters.Flag("--recursive", "Take TERM as the exact name of an entry, or else of a folder");
        return new Verb("rm", "Delete every entry that matches, asking for each", "foostore rm '^old/'")
        {
            term,
            force,
            { 'r', recursive },
        }.Runs(parsed =>
        {
            if (parsed.GetValue(recursive))
            {
                RemoveExactly(session, parsed.GetValue(term), parsed.GetValue(force));
            }
            else
            {
                Remove(session, parsed.GetValue(term), parsed.GetValue(force));
            }
        });
    }

    /// <summary>As in pass, a name that is both an entry and a folder means the entry.</summary>
    private static void RemoveExactly(Session session, string? name, bool force)
    {
        if (name is null)
        {
            throw FoostoreException.Refused("--recursive needs the name of a folder.");
        }

        var isEntry = name is [.., not '/'] && session.Store.Find(name) is not null;
        DeleteCommand.Delete(session, [name], takesFolders: !isEntry, force);
    }

    private static void Remove(Session session, string? term, bool force)
    {
        if (term is "" && force)
        {
            throw FoostoreException.Refused(
                "An empty TERM matches every entry. Is a variable unset? Use '.' if you mean them all."
            );
        }

        var matches = Selection.All(session, term);
        var answers = matches
            .Select(entry => force ? true : Confirmation.Ask(session, $"{entry.ListingLine}\nReally delete this?"))
            .TakeWhile(answer => answer is not null)
            .ToList();
        List<Entry> chosen = [.. matches.Take(answers.Count).Where((_, at) => answers[at] == true)];
        Deletion.Run(session, chosen);
        if (term is not null)
        {
            WarnIfNameTookOthers(session, session.Store.CanonicalTerm(term), chosen);
        }

        if (answers.Count < matches.Count)
        {
            throw FoostoreException.Refused(
                $"There was no answer for '{matches[answers.Count].Name}', so it stays. "
                    + "Pipe in y or n for each match, or add --force."
            );
        }
    }

    private static void WarnIfNameTookOthers(Session session, string term, List<Entry> deleted)
    {
        var others = deleted.Count(entry => entry.Name != term);
        if (others == 0 || others == deleted.Count)
        {
            return;
        }

        var wayBack = session.Access.StagesWrites
            ? "'foostore undo' brings back those that were committed, and takes back any other staged change too."
            : "'foostore undo' brings them all back.";
        session.Messages.Warn(
            $"'{term}' is a whole name, but 'rm' takes it as a pattern, and so deleted "
                + $"{Plural.Of(others, "entry")} besides. {wayBack} 'foostore delete NAME' deletes by exact name."
        );
    }
}
