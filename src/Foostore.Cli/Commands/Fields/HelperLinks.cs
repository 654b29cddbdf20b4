using System.Runtime.InteropServices;

namespace Foostore.Cli.Commands.Fields;

/// <summary>Git and Docker start a helper by a fixed name, which is a link to this program.</summary>
internal static partial class HelperLinks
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
        if (!first.EndsWith(".dll", StringComparison.Ordinal))
        {
            return first;
        }

        if (OperatingSystem.IsMacOS())
        {
            return Marshal.PtrToStringUTF8(ProgramName());
        }

        const string CommandLine = "/proc/self/cmdline";
        return File.Exists(CommandLine) ? File.ReadAllText(CommandLine).Split('\0')[0] : Environment.ProcessPath;
    }

    [LibraryImport("/usr/lib/libSystem.B.dylib", EntryPoint = "getprogname")]
    private static partial nint ProgramName();
}
