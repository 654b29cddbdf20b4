namespace Foostore.Cli.Commands.Files;

internal static class FileCommands
{
    public static CommandGroup Group { get; } = new("Files",
    [
    ]);
}
