namespace Foostore.Cli.Commands.Exchange;

internal static class ExchangeCommands
{
    public static CommandGroup Group { get; } =
        new(
            "Other tools",
            [
                new("import-from", ImportFromCommand.Build),
                new("export-to", ExportToCommand.Build),
                new("migrate-kdbx", MigrateKdbxCommand.Build),
            ]
        );
}
