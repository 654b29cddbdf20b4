namespace Foostore.Cli.Commands.Exchange;

internal static class ExchangeCommands
{
    public static CommandGroup Group { get; } = new("Other tools",
    [
    ]);
}
