using Foostore.Cli.Desktop;

namespace Foostore.Cli.Commands.Desktop;

internal static class DesktopCommands
{
    public static CommandGroup Group { get; } = new("Shell and desktop",
    [
        new("help", HelpCommand.Build),
        new("commands", CommandsCommand.Build),
        new("version", VersionCommand.Build),
        new(ClipboardClearer.CommandName, ClearClipboardCommand.Build, Hidden: true),
    ]);
}
