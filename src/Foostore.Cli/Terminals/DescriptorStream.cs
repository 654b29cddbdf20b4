using System.Runtime.InteropServices;
using Foostore.Files;

namespace Foostore.Cli.Terminals;

/// <summary>
/// Standard input or output by plain system calls: <see cref="Console"/> is slow to start and hides a closed pipe.
/// </summary>
internal sealed unsafe class DescriptorStream(int descriptor) : SequentialStream
{
    private const int BrokenPipe = 32;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public static Stream Input() => OperatingSystem.IsWindows() ? Console.OpenStandardInput() : new DescriptorStream(0);

    public static Stream Output() =>
        OperatingSystem.IsWindows()
            ? WindowsConsoleStream.TryOpen(Console.IsOutputRedirected) ?? Console.OpenStandardOutput()
            : new DescriptorStream(1);

    public static Stream Error() =>
        OperatingSystem.IsWindows()
            ? WindowsConsoleStream.TryOpen(Console.IsErrorRedirected) ?? Console.OpenStandardError()
            : new DescriptorStream(2);

    public override int Read(Span<byte> buffer)
    {
        while (Interruption.IsPossible && !UnixTerminal.BecomesReadable(descriptor, TimeSpan.FromMilliseconds(50)))
        {
            Interruption.ThrowIfRequested();
        }

        fixed (byte* start = buffer)
        {
            nint read;
            while ((read = Libc.Read(descriptor, start, buffer.Length)) < 0)
            {
                WaitOrThrow("standard input");
            }

            return (int)read;
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            fixed (byte* start = buffer)
            {
                var written = Libc.Write(descriptor, start, buffer.Length);
                if (written < 0)
                {
                    WaitOrThrow("standard output");
                }
                else
                {
                    buffer = buffer[(int)written..];
                }
            }
        }
    }

    private static void WaitOrThrow(string what)
    {
        var error = Marshal.GetLastPInvokeError();
        if (error == (OperatingSystem.IsMacOS() ? 35 : 11))
        {
            // The parent handed over a non-blocking descriptor.
            Thread.Sleep(1);
        }
        else if (error != Libc.Interrupted)
        {
            throw error == BrokenPipe ? new PipeClosedException() : Libc.LastError(what);
        }
    }
}
