namespace Foostore.Cli.Commands.Entries;

internal static class FindCommands
{
    public static CommandGroup Group { get; } =
        new(
            "Finding a login",
            [new("find", FindCommand.Build, SearchesAlone: true), new("copy", CopyCommand.Build, SearchesAlone: true)]
        );
}
