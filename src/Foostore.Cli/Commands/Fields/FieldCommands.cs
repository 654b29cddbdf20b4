namespace Foostore.Cli.Commands.Fields;

internal static class FieldCommands
{
    public static CommandGroup Group { get; } =
        new(
            "Fields, passwords and injection",
            [
                new("field", FieldCommand.Build),
                new("use", UseCommand.Build),
                new("generate", GenerateCommand.Build),
                new("otp", OtpCommand.Build),
                new("audit", AuditCommand.Build),
                new("run", RunCommand.Build),
                new("render", RenderCommand.Build),
                new("git-credential", GitCredentialCommand.Build),
                new("docker-credential", DockerCredentialCommand.Build),
            ]
        );
}
