using System.Globalization;
using System.Runtime.InteropServices;

namespace Foostore.Cli.Terminals;

/// <summary>Process groups, of which only the one in the foreground may use the terminal.</summary>
internal static partial class UnixJobs
{
    /// <summary>
    /// Bash leaves the commands in <c>diff &lt;(a) &lt;(b)</c> in its own group and gives the terminal to diff's,
    /// so they could never ask. Such a command joins the job that it belongs to. A job in the background stays there.
    /// </summary>
    public static void JoinForegroundIfLeftBehind(int terminal)
    {
        var own = OwnGroup();
        var foreground = ForegroundGroup(terminal);
        if (foreground > 0 && foreground != own && (own == SessionOf(0) || IsChild(foreground, parent: own)))
        {
            _ = SetGroup(0, foreground);
        }
    }

    [LibraryImport("libc", EntryPoint = "getpgrp")]
    public static partial int OwnGroup();

    private static bool IsChild(int process, int parent)
    {
        try
        {
            var line = string.Create(CultureInfo.InvariantCulture, $"PPid:\t{parent}");
            return File.ReadLines($"/proc/{process}/status").Contains(line);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "tcgetpgrp")]
    private static partial int ForegroundGroup(int terminal);

    [LibraryImport("libc", EntryPoint = "getsid")]
    private static partial int SessionOf(int process);

    [LibraryImport("libc", EntryPoint = "setpgid")]
    private static partial int SetGroup(int process, int group);
}
