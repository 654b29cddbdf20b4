using System.IO.Pipes;
using System.Runtime.InteropServices;
using Foostore.Cli.Desktop;
using Foostore.Files;

namespace Foostore.Cli.Serving;

/// <summary>Sleeps until another process ends, however it ends. Only Linux can.</summary>
internal sealed partial class ProcessEnd : IDisposable
{
    private const int OpenProcessDescriptor = 434;
    private const short Readable = 1;
    private const int Interrupted = 4;

    /// <summary>Closing it wakes the thread.</summary>
    private readonly AnonymousPipeServerStream wanted = new(PipeDirection.Out);

    private ProcessEnd(int descriptor, Action onEnd)
    {
        var unwanted = wanted.ClientSafePipeHandle;
        new Thread(() => Wait(descriptor, unwanted, onEnd)) { IsBackground = true }.Start();
    }

    public static ProcessEnd? TryWatch(int process, Action onEnd)
    {
        // Android kills a process for a system call that it does not allow.
        var canWatch = OperatingSystem.IsLinux() && Platform.Current.Kind != SystemKind.Termux;
        var descriptor = canWatch ? (int)SystemCall(OpenProcessDescriptor, process, 0) : -1;
        return descriptor < 0 ? null : new ProcessEnd(descriptor, onEnd);
    }

    public void Dispose() => wanted.SafePipeHandle.Dispose();

    private static void Wait(int descriptor, SafeHandle unwanted, Action onEnd)
    {
        Span<Polled> both = [new(descriptor, Readable, 0), new((int)unwanted.DangerousGetHandle(), Readable, 0)];
        while (Poll(both, 2, timeout: -1) < 0 && Marshal.GetLastPInvokeError() == Interrupted)
        {
            continue;
        }

        _ = Libc.Close(descriptor);
        unwanted.Dispose();
        if (both[0].Happened != 0)
        {
            onEnd();
        }
    }

    [LibraryImport("libc", EntryPoint = "syscall")]
    private static partial nint SystemCall(nint number, nint first, nint second);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(Span<Polled> descriptors, nuint count, int timeout);

    private readonly record struct Polled(int Descriptor, short Awaited, short Happened);
}
