namespace Foostore.Cli.Commands.Services;

internal static class ServiceCommands
{
    public static CommandGroup Group { get; } =
        new("Serving other programs", [new("secret-service", SecretServiceCommand.Build)]);
}
