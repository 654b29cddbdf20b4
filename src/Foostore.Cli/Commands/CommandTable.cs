using Foostore.Cli.Commands.Desktop;
using Foostore.Cli.Commands.Entries;
using Foostore.Cli.Commands.Exchange;
using Foostore.Cli.Commands.Fields;
using Foostore.Cli.Commands.Files;
using Foostore.Cli.Commands.Stores;
using Foostore.Cli.Commands.Syncing;

namespace Foostore.Cli.Commands;

/// <summary>Every command. The command line, the shell, help, the man page and completion all read this.</summary>
internal static class CommandTable
{
    public static IReadOnlyList<CommandGroup> Groups { get; } =
        [EntryCommands.Group, DesktopCommands.Group, FieldCommands.Group, SyncCommands.Group, StoreCommands.Group, FileCommands.Group, ExchangeCommands.Group];

    public static IEnumerable<CommandRow> Rows => Groups.SelectMany(group => group.Rows);

    public static CommandRow? Find(string name) => Rows.FirstOrDefault(row => row.Name == name);
}
