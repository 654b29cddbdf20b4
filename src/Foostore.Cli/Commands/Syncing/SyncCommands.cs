using Foostore.Cli.Background;

namespace Foostore.Cli.Commands.Syncing;

internal static class SyncCommands
{
    public static CommandGroup Group { get; } =
        new(
            "History and remotes",
            [
                new("sync", SyncCommand.Build),
                new("status", StatusCommand.Build),
                new("commit", CommitCommand.Build),
                new("fullcommit", FullCommitCommand.Build),
                new("reset", ResetCommand.Build),
                new("remote", RemoteCommand.Build),
                new("clone", CloneCommand.Build),
                new("conflicts", ConflictsCommand.Build),
                new("resolve", ResolveCommand.Build),
                new("log", LogCommand.Build),
                new("diff", DiffCommand.Build, SearchesAlone: true),
                new("restore", RestoreCommand.Build),
                new("undo", UndoCommand.Build),
                new(AutoSync.Command, BackgroundSyncCommand.Build, Hidden: true),
            ]
        );
}
