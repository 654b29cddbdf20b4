using System.CommandLine;
using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

internal static class DeleteCommand
{
    public static Verb Build(Session session)
    {
        var names = new Argument<string[]>("NAME")
        {
            Description = "An entry's exact name or, with -r, a folder",
            Arity = ArgumentArity.OneOrMore,
        };
        var recursive = Parameters.Flag("--recursive", "Delete folders, with all below them", "-r");
        var force = Parameters.Force("Do not ask");

        // With any number of names, no line has too many words, so ShortFlags would not split this.
        var both = Parameters.Flag("-rf", "As -r --force", "-fr");
        both.Hidden = true;
        const string Example = "foostore delete web/shop\nfoostore delete -r old --force";
        return new Verb("delete", "Delete entries by exact name, or folders", Example)
        {
            names,
            recursive,
            force,
            both,
        }.Runs(parsed =>
        {
            var takesFolders = parsed.GetValue(recursive) || parsed.GetValue(both);
            var isForced = parsed.GetValue(force) || parsed.GetValue(both);
            Delete(session, parsed.GetRequiredValue(names), takesFolders, isForced);
        });
    }

    public static void Delete(Session session, string[] names, bool takesFolders, bool isForced)
    {
        var entries = Find(session.Store, names, takesFolders);
        if (isForced || IsConfirmed(session, entries))
        {
            Deletion.Run(session, entries);
            WarnOfNamesakes(session, entries);
        }
        else
        {
            session.Messages.Status("Nothing was deleted.");
        }
    }

    /// <summary>Every name must be right before anything goes.</summary>
    private static List<Entry> Find(IStore store, string[] names, bool takesFolders)
    {
        return [.. names.SelectMany(name => Named(store, name, takesFolders)).DistinctBy(entry => entry.Id)];
    }

    private static List<Entry> Named(IStore store, string name, bool takesFolders)
    {
        if (name is "" or "/")
        {
            throw FoostoreException.Refused("A NAME is empty, so nothing was deleted. Is a variable unset?");
        }

        List<Entry> exact = store.Find(name) is { } entry ? [entry] : [];
        if (exact.Count > 0 && !takesFolders)
        {
            return exact;
        }

        var folder = store.CanonicalTerm(name.EndsWith('/') ? name : name + "/");
        var listing = store.ListAround(folder);
        var below = listing.Entries.Where(other => other.Name.StartsWith(folder, StringComparison.Ordinal));
        List<Entry> found = [.. exact, .. below];
        if (listing.Problems is [var problem, ..])
        {
            throw FoostoreException.Damaged($"{problem} That may be '{name}' or lie below it, so nothing was deleted.");
        }

        if (found.Count == 0)
        {
            throw FoostoreException.NotFound(
                $"There is no entry or folder named '{name}', so nothing was deleted. 'foostore ls' lists the names."
            );
        }

        return takesFolders
            ? found
            : throw FoostoreException.Refused(
                $"'{name}' is a folder of {Plural.Of(found.Count, "entry")}, so nothing was deleted. Add -r."
            );
    }

    private static bool IsConfirmed(Session session, List<Entry> entries)
    {
        var question = entries is [var only]
            ? $"Really delete '{only.Name}'?"
            : $"To be deleted:{Deletion.NameLines(entries)}\nReally delete these {Plural.Of(entries.Count, "entry")}?";
        return Confirmation.Ask(session, question)
            ?? throw FoostoreException.Refused(
                "There was no answer, so nothing was deleted. Pipe in y or n, or add --force."
            );
    }

    /// <summary>A classic store can hold two entries with one name; it means the one that <c>show</c> gives.</summary>
    private static void WarnOfNamesakes(Session session, List<Entry> deleted)
    {
        if (!session.Access.AllowsNamesakes)
        {
            return;
        }

        var names = deleted.Select(entry => entry.Name).ToHashSet();
        foreach (var namesake in session.Store.List().Entries.Where(entry => names.Contains(entry.Name)))
        {
            session.Messages.Warn($"A second entry is named '{namesake.Name}', and it stays.");
        }
    }
}
