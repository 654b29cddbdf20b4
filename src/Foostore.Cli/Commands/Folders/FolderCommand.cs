namespace Foostore.Cli.Commands.Folders;

internal static class FolderCommand
{
    public static Verb Build(Session session) =>
        new("folder", "Folders that you share with other people (vault)", FolderShareCommand.Example)
        {
            FolderShareCommand.Build(session),
            FolderJoinCommand.Build(session),
            FolderListCommand.Build(session),
            FolderLeaveCommand.Build(session),
        };
}
