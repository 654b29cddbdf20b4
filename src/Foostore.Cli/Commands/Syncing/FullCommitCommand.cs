namespace Foostore.Cli.Commands.Syncing;

internal static class FullCommitCommand
{
    // The original programs sync first as well, since they cannot merge. Ours can, so one sync gives the same end.
    public static Verb Build(Session session) =>
        new Verb("fullcommit", "Commit, and sync", "foostore fullcommit").Reports(_ =>
        {
            var leftover = LeftoverMerge.Finish(session, session.Access.OpenWithGivenPinChecked());
            CommitCommand.Commit(session);
            return SyncCommand.Sync(session) ?? leftover;
        });
}
