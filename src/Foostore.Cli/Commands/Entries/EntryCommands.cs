namespace Foostore.Cli.Commands.Entries;

internal static class EntryCommands
{
    public static CommandGroup Group { get; } = new("Entries",
    [
    ]);
}
