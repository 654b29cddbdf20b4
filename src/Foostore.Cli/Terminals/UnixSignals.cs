using System.Runtime.InteropServices;

namespace Foostore.Cli.Terminals;

internal static partial class UnixSignals
{
    public const int OurJob = 0;
    public const int DefaultHandler = 0;
    public const int Hangup = 1;
    public const int Interrupt = 2;
    public const int Kill = 9;
    public const int BrokenPipe = 13;
    public const int Terminate = 15;

    public static int Suspend => OperatingSystem.IsMacOS() ? 18 : 20;

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial int Send(int process, int signal);

    [LibraryImport("libc", EntryPoint = "signal")]
    public static partial nint SetHandler(int signal, nint handler);
}
