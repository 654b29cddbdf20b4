namespace Foostore.Cli.Commands.Desktop;

internal static class DesktopCommands
{
    public static CommandGroup Group { get; } = new("Shell and desktop",
    [
    ]);
}
