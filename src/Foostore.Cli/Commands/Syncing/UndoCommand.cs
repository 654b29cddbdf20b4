using Foostore.Cli.Terminals;
using Foostore.Stores;
using Foostore.Stores.Authorship;
using Foostore.Stores.Revisions;
using Foostore.Stores.Sharing;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class UndoCommand
{
    private const int MostNamed = 20;

    public static Verb Build(Session session)
    {
        var dryRun = Parameters.Flag("--dry-run", "Say what it would remove or bring back, and change nothing");
        var folder = new FolderOption(session);
        return new Verb(
            "undo",
            "Take back the last commit that changed entries",
            "foostore undo --dry-run\nfoostore undo"
        )
        {
            dryRun,
            folder.Option,
        }.Runs(parsed =>
        {
            var parts = parsed.GetValue(folder.Option) is { } typed
                ? [SharedFolders.Named(session, typed)]
                : new TreeHistory(session.Store, session.Messages.Warn).PartsToUndo();
            if (parsed.GetValue(dryRun))
            {
                parts.ForEach(part => Preview(session, part));
                return;
            }

            // Nothing is taken back unless all of it can be.
            foreach (var part in parts.Skip(1))
            {
                _ = new Restorer(part).NextToUndo();
            }

            parts.ForEach(part => Undo(session, part));
            LastWrite.Note(session.Store, parts);
        });
    }

    private static void Preview(Session session, IStore part)
    {
        var restorer = new Restorer(part);
        if (restorer.Staged() is [_, ..] staged)
        {
            staged.ForEach(change => session.Output.Line(Would(change.Kind, change.Name(), nameBefore: null)));
            return;
        }

        var next = restorer.NextToUndo();
        Proposals(next).ForEach(session.Output.Line);
        WarnUnlessOwn(session, part, next);
    }

    private static void Undo(Session session, IStore part)
    {
        var restorer = new Restorer(part);

        // Among piped commands, a question would eat the next one.
        var mayAsk = session.IsInShell && session.InputIsTerminal && restorer.Staged().Count == 0;
        var agreed = mayAsk ? restorer.NextToUndo() : null;
        if (agreed is not null && WarnUnlessOwn(session, part, agreed))
        {
            var proposals = Proposals(agreed).Take(MostNamed);
            var question = $"Undo {Plural.Of(agreed.Events.Count, "change")}?";
            if (Confirmation.Ask(session, string.Join('\n', proposals.Append(question))) != true)
            {
                throw FoostoreException.Refused("Nothing was undone.");
            }
        }

        var undone = restorer.Undo(agreed?.Commit.Id);
        foreach (var change in undone.Events.Take(MostNamed))
        {
            session.Messages.Status($"Undid: {EventWords.Describe(change)}");
        }

        foreach (var kind in undone.Events.GroupBy(change => change.Kind))
        {
            var what = kind.Count() == 1 ? $"'{kind.First().Name}'" : Plural.Of(kind.Count(), "entry");
            session.Messages.Status($"{Outcome(kind.Key)} {what}.");
        }

        session.Messages.Status(
            $"Took back {Plural.Of(undone.Events.Count, "change")} of {undone.Commit.Id.Short}. "
                + "Another 'foostore undo' makes them again."
        );
        if (part.SharedFolder is { } folder && undone.Events.Any(change => change.After is not null))
        {
            session.Messages.Warn($"The members of '{folder}' can still read in its history what was taken back.");
        }

        if (agreed is null)
        {
            WarnUnlessOwn(session, part, undone);
        }
    }

    /// <summary>True if it warned.</summary>
    private static bool WarnUnlessOwn(Session session, IStore part, LogItem item)
    {
        var maker = new Makers(part).Of(item.Commit);
        if (maker.Whose == Whose.ThisDevice)
        {
            return false;
        }

        var time = MakerWords.Time(item.Commit.Time);
        session.Messages.Warn(
            maker.Whose switch
            {
                Whose.Another => $"That change is another device's: '{maker.Label}' made it at {time}.",
                Whose.SameIdentity => $"That change may be another device's: '{maker.Label}' made it at {time}, "
                    + "and this copy of the store has no note of it.",
                _ => $"That change may be another device's: its commit, of {time}, does not say who made it.",
            }
        );
        return true;
    }

    private static List<string> Proposals(LogItem item) =>
        [.. item.Events.Select(change => Would(change.Kind, change.Name, change.Before?.Name))];

    private static string Would(ChangeKind kind, string name, string? nameBefore) =>
        kind switch
        {
            ChangeKind.Added => $"Would remove '{name}'.",
            ChangeKind.Removed => $"Would bring back '{name}'.",
            ChangeKind.Renamed => $"Would rename '{name}' back to '{nameBefore}'.",
            _ => $"Would bring back the earlier content of '{name}'.",
        };

    private static string Outcome(ChangeKind kind) =>
        kind switch
        {
            ChangeKind.Added => "Removed",
            ChangeKind.Removed => "Brought back",
            ChangeKind.Renamed => "Brought back the old name of",
            _ => "Brought back the earlier content of",
        };
}
