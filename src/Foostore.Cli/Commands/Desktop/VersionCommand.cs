using System.Reflection;

namespace Foostore.Cli.Commands.Desktop;

internal static class VersionCommand
{
    public static string Number =>
        typeof(VersionCommand)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public static Verb Build(Session session) =>
        new Verb("version", "Print the version", "foostore version").Runs(_ =>
            session.Output.Line($"foostore v{Number}")
        );
}
