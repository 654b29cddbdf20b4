using Foostore.Cli.Commands;
using Foostore.Cli.Commands.Desktop;
using Foostore.Cli.Commands.Entries;
using Foostore.Cli.Commands.Exchange;
using Foostore.Cli.Commands.Fields;
using Foostore.Cli.Commands.Files;
using Foostore.Cli.Commands.Services;
using Foostore.Cli.Commands.Stores;
using Foostore.Cli.Commands.Syncing;

namespace Foostore.Cli.Shell;

/// <summary>The groups of commands, in the order that help lists them.</summary>
internal static class AllCommands
{
    public static CommandTable Table { get; } =
        new([
            FindCommands.Group,
            EntryCommands.Group,
            DesktopCommands.GroupWith(ShellCommand.Build),
            FieldCommands.Group,
            ServiceCommands.Group,
            SyncCommands.Group,
            StoreCommands.Group,
            FileCommands.Group,
            ExchangeCommands.Group,
        ]);
}
