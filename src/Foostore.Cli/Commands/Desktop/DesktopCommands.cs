using Foostore.Cli.Desktop;

namespace Foostore.Cli.Commands.Desktop;

internal static class DesktopCommands
{
    /// <param name="shell">Builds the command that starts the shell, which lies above all commands.</param>
    public static CommandGroup GroupWith(Func<Session, Verb> shell) =>
        new(
            "Shell and desktop",
            [
                new("paste", PasteCommand.Build),
                new("edit", EditCommand.Build),
                new("open", OpenCommand.Build),
                new("export", ExportCommand.ByBaseName),
                new("pathexport", ExportCommand.ByPath),
                new("shred", ShredCommand.Build),
                new(UiCommand.Name, UiCommand.Build),
                new("shell", shell),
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
            ]
        );
}
