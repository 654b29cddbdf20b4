using Foostore.Cli.Serving.Browsers;

namespace Foostore.Cli.Commands.Services;

internal static class ServiceCommands
{
    public static CommandGroup Group { get; } =
        new(
            "Serving other programs",
            [
                new("browser", BrowserCommand.Build, SearchesAlone: true),
                new(Manifest.HostCommand, BrowserHostCommand.Build, Hidden: true, SearchesAlone: true),
                new("secret-service", SecretServiceCommand.Build),
                new("ssh", SshCommand.Build, SearchesAlone: true),
            ]
        );
}
