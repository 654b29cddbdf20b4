namespace Foostore.Cli.Commands.Entries;

internal static class EntryCommands
{
    public static CommandGroup Group { get; } =
        new(
            "Entries",
            [
                new("show", ShowCommand.Build),
                new("ls", ListCommand.Build),
                new("search", SearchCommand.Build),
                new("cat", session => CatCommand.Build(session, "cat")),
                new("get", session => CatCommand.Build(session, "get")),
                new("add", AddCommand.Build),
                new("insert", InsertCommand.Build, SearchesAlone: true),
                new("import", ImportCommand.Build),
                new("import_r", ImportTreeCommand.Build),
                new("delete", DeleteCommand.Build, SearchesAlone: true),
                new("rm", RemoveCommand.Build),
                new("mv", session => MoveCommand.Build(session, keepsOld: false)),
                new("cp", session => MoveCommand.Build(session, keepsOld: true)),
                new("tree", TreeCommand.Build),
                new("grep", GrepCommand.Build),
            ]
        );
}
