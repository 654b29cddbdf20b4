using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

internal static class RemoveCommand
{
    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        var force = Parameters.Force("Do not ask");
        return new Verb("rm", "Delete the entries that match, asking for each", "foostore rm '^old/'") { term, force }.Runs(parsed =>
        {
            if (parsed.GetValue(term) is "" && parsed.GetValue(force))
            {
                throw FoostoreException.Refused("An empty TERM matches every entry. Is a variable unset? Use '.' if you mean them all.");
            }

            var matches = Selection.All(session, parsed.GetValue(term));
            var answers = matches.Select(entry => (Entry: entry, IsYes: parsed.GetValue(force) ? true : Confirmation.Ask(session, $"{entry.ListingLine}\nReally delete this?")))
                .TakeWhile(answer => answer.IsYes is not null).ToList();
            Remove(session, [.. answers.Where(answer => answer.IsYes == true).Select(answer => answer.Entry)]);
            if (answers.Count < matches.Count)
            {
                throw FoostoreException.Refused($"There was no answer for '{matches[answers.Count].Name}', so it stays. Pipe in y or n for each match, or add --force.");
            }
        });
    }

    private static void Remove(Session session, List<Entry> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        using var batch = session.Store.BeginWrite();
        entries.ForEach(batch.Remove);
        batch.Commit();
        session.Messages.Status(entries is [var only] ? $"Deleted '{only.Name}'." : $"Deleted {Plural.Of(entries.Count, "entry")}.");
    }
}
