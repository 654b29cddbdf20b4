using System.Runtime.InteropServices;

namespace Foostore.Cli.Tests;

internal static partial class Signals
{
    /// <summary>SIGKILL for a process and the children in its group, at once.</summary>
    public static void KillGroup(int leader) => _ = Kill(-leader, 9);

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Kill(int process, int signal);
}
