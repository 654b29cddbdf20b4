namespace Foostore.Cli.Commands.Fields;

internal static class FieldCommands
{
    public static CommandGroup Group { get; } = new("Fields, passwords and injection",
    [
    ]);
}
