namespace Foostore.Cli.Commands.Syncing;

internal static class CommitCommand
{
    public static Verb Build(Session session) =>
        new Verb(
            "commit",
            "Commit what a classic store has staged; a vault commits each write",
            "foostore commit"
        ).Runs(_ => Commit(session));

    public static void Commit(Session session) =>
        session.Messages.Status(
            session.Access.OpenWithGivenPinChecked().Parts[0].CommitStaged() ? "Committed." : "Nothing to commit."
        );
}
