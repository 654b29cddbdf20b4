namespace Foostore.Cli.Commands.Stores;

internal static class StoreCommands
{
    public static CommandGroup Group { get; } = new("Stores, keys and devices",
    [
    ]);
}
