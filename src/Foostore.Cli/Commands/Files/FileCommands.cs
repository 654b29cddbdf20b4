namespace Foostore.Cli.Commands.Files;

internal static class FileCommands
{
    public static CommandGroup Group { get; } =
        new(
            "Files",
            [new("safe", SafeCommand.Build), new("encrypt", EncryptCommand.Build), new("decrypt", DecryptCommand.Build)]
        );
}
