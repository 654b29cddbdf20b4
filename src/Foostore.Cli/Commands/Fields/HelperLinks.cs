namespace Foostore.Cli.Commands.Fields;

/// <summary>Git and Docker start a helper by a fixed name, which is a link to this program.</summary>
internal static class HelperLinks
{
    private const string Ending = "-foostore";

    /// <summary>The arguments, after the command that the program's name stands for, if it stands for one.</summary>
    public static string[] Expand(string[] arguments) =>
        Path.GetFileNameWithoutExtension(StartedAs())
            is ("git-credential" + Ending or "docker-credential" + Ending)
                and var name
            ? [name[..^Ending.Length], .. arguments]
            : arguments;

    /// <summary>
    /// The portable build is told its assembly's path instead, and the process's path has its links resolved.
    /// </summary>
    private static string? StartedAs()
    {
        var first = Environment.GetCommandLineArgs()[0];
        return !first.EndsWith(".dll", StringComparison.Ordinal) ? first
            : OperatingSystem.IsLinux() ? File.ReadAllText("/proc/self/cmdline").Split('\0')[0]
            : Environment.ProcessPath;
    }
}
