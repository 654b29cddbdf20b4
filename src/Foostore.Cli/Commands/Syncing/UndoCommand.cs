using Foostore.Cli.Terminals;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class UndoCommand
{
    private const int MostNamed = 20;

    public static Verb Build(Session session) => new Verb("undo", "Take back the last commit that changed entries", "foostore undo").Runs(_ =>
    {
        var undone = new Restorer(session.Store).Undo();
        foreach (var change in undone.Events.Take(MostNamed))
        {
            session.Messages.Status($"Undid: {EventWords.Describe(change)}");
        }

        session.Messages.Status($"Took back {Plural.Of(undone.Events.Count, "change")} of {undone.Commit.Id.Short}. Another 'foostore undo' makes them again.");
    });
}
