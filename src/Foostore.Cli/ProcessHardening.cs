using System.Runtime.InteropServices;

namespace Foostore.Cli;

/// <summary>
/// Keeps this process's memory out of core dumps and, on Linux, away from the user's other processes.
/// </summary>
internal static partial class ProcessHardening
{
    private const int CoreSizeLimit = 4;
    private const int SetDumpable = 4;

    public static void Apply()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // Only the soft limit, so that a program started by 'run' can raise its own again.
        // The two limits are a word each, but two words each with 32-bit musl.
        Span<nuint> limit = stackalloc nuint[4];
        _ = GetLimit(CoreSizeLimit, limit);
        limit[0] = 0;
        _ = SetLimit(CoreSizeLimit, limit);
        if (OperatingSystem.IsLinux())
        {
            _ = Control(SetDumpable, 0, 0, 0, 0);
        }
    }

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, Span<nuint> limit);

    [LibraryImport("libc", EntryPoint = "setrlimit")]
    private static partial int SetLimit(int resource, ReadOnlySpan<nuint> limit);

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial int Control(int option, nuint second, nuint third, nuint fourth, nuint fifth);
}
