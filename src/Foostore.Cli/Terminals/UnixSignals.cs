using System.Runtime.InteropServices;

namespace Foostore.Cli.Terminals;

internal static partial class UnixSignals
{
    public const int OurJob = 0;
    public const int DefaultHandler = 0;
    public const int Hangup = 1;
    public const int Interrupt = 2;
    public const int Quit = 3;
    public const int Kill = 9;
    public const int BrokenPipe = 13;
    public const int Terminate = 15;

    public static int Suspend => OperatingSystem.IsMacOS() ? 18 : 20;

    /// <summary>
    /// A program that <paramref name="start"/> starts inherits that the terminal's signals are blocked.
    /// </summary>
    public static T DeafToTerminal<T>(Func<T> start)
    {
        if (OperatingSystem.IsWindows())
        {
            return start();
        }

        var (block, replace) = OperatingSystem.IsMacOS() ? (1, 3) : (0, 2);
        Span<uint> blocked = stackalloc uint[32];
        Span<uint> before = stackalloc uint[32];
        blocked.Clear();
        foreach (var signal in (int[])[Hangup, Interrupt, Quit, Suspend])
        {
            blocked[0] |= 1u << (signal - 1);
        }

        _ = SetMask(block, blocked, before);
        try
        {
            return start();
        }
        finally
        {
            _ = SetMask(replace, before, blocked);
        }
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial int Send(int process, int signal);

    [LibraryImport("libc", EntryPoint = "signal")]
    public static partial nint SetHandler(int signal, nint handler);

    [LibraryImport("libc", EntryPoint = "pthread_sigmask")]
    private static partial int SetMask(int how, ReadOnlySpan<uint> signals, Span<uint> before);
}
