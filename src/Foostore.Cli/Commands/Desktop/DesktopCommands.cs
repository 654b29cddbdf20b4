using Foostore.Cli.Desktop;

namespace Foostore.Cli.Commands.Desktop;

internal static class DesktopCommands
{
    public static CommandGroup Group { get; } = new("Shell and desktop",
    [
        new("paste", PasteCommand.Build),
        new("edit", EditCommand.Build),
        new("open", OpenCommand.Build),
        new("export", ExportCommand.ByBaseName),
        new("pathexport", ExportCommand.ByPath),
        new("shred", ShredCommand.Build),
        new("shell", ShellCommand.Build),
        new("last", LastCommand.Build),
        new("exit", ExitCommand.Build),
        new("completion", CompletionCommand.Build),
        new("help", HelpCommand.Build),
        new("commands", CommandsCommand.Build),
        new("version", VersionCommand.Build),
        new(ClipboardClearer.CommandName, ClearClipboardCommand.Build, Hidden: true),
        new(ShredLaterCommand.Name, ShredLaterCommand.Build, Hidden: true),
        new("complete-line", CompleteLineCommand.Build, Hidden: true),
        new("man-page", ManPageCommand.Build, Hidden: true),
    ]);
}
