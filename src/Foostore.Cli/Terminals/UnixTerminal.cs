using System.Runtime.InteropServices;
using Foostore.Files;
using Foostore.Text;

namespace Foostore.Cli.Terminals;

/// <summary>A terminal device. The termios structure differs between systems, so only libc changes it.</summary>
internal sealed unsafe partial class UnixTerminal : Terminal
{
    private const int TermiosRoom = 256;
    private const int SetAtOnce = 0;
    private const string MarkPastes = "\e[?2004h";
    private const string StopMarkingPastes = "\e[?2004l";

    private readonly int descriptor;
    private readonly Lock modeGate = new();
    private byte[]? modeBefore;

    private UnixTerminal(int descriptor) => this.descriptor = descriptor;

    /// <summary>
    /// The device behind a standard stream, by which a process with no terminal of its own can write to it.
    /// </summary>
    public static string? DevicePath =>
        Enumerable
            .Range(0, 3)
            .Select(stream => Marshal.PtrToStringUTF8(NameOf(stream)))
            .FirstOrDefault(name => name is not null);

    public override (int Columns, int Rows) Size
    {
        get
        {
            var size = stackalloc ushort[4];
            var known =
                Ioctl(descriptor, OperatingSystem.IsMacOS() ? 0x40087468u : 0x5413u, size, 0, 0, 0, 0, 0, size) == 0
                && size[0] > 0
                && size[1] > 0;
            return known ? (size[1], size[0]) : (80, 24);
        }
    }

    public override bool HidesTyping
    {
        get
        {
            // ECHO is 8 in the fourth flag word, whose width differs.
            Span<byte> mode = stackalloc byte[TermiosRoom];
            return GetMode(descriptor, mode) == 0 && (mode[OperatingSystem.IsMacOS() ? 24 : 12] & 8) == 0;
        }
    }

    private static bool KnowsEscapes => Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static UnixTerminal? TryOpen(string device = "/dev/tty")
    {
        // O_RDWR | O_NOCTTY | O_CLOEXEC
        var descriptor = Libc.Open(device, OperatingSystem.IsMacOS() ? 0x1020002 : 0x80102);
        return descriptor < 0 ? null : new UnixTerminal(descriptor);
    }

    /// <summary>By select, since poll does not work on /dev/tty under macOS.</summary>
    public static bool BecomesReadable(int descriptor, TimeSpan wait)
    {
        var set = new byte[Math.Max(128, (descriptor / 8) + 8)];
        int ready;
        do
        {
            set[descriptor / 8] = (byte)(1 << (descriptor % 8));
            ready = Select(descriptor + 1, set, 0, 0, [wait.Seconds, wait.Milliseconds * 1000]);
        } while (ready < 0 && Marshal.GetLastPInvokeError() == Libc.Interrupted);

        return ready != 0;
    }

    public override void Write(string text)
    {
        try
        {
            using var stream = new DescriptorStream(descriptor);
            stream.Write(LosslessUtf8.Encode(text));
        }
        catch (IOException)
        {
            // The terminal has hung up; the next read ends the dialogue.
        }
    }

    public void JoinForegroundJob() => UnixJobs.JoinForegroundIfLeftBehind(descriptor);

    public override void Suspend()
    {
        // The stop may land after kill has returned.
        // Raw mode set before it would be undone by the shell, and a PIN echoed.
        var resumed = new TaskCompletionSource();
        using var watch = OnResume(() => resumed.TrySetResult());
        LeaveRawMode();
        _ = UnixSignals.Send(UnixSignals.OurJob, UnixSignals.Suspend);

        // With no job control above us the signal is ignored, and nothing resumes us.
        resumed.Task.Wait(TimeSpan.FromSeconds(1));
        EnterRawMode();
    }

    public override void InterruptJob()
    {
        _ = UnixSignals.SetHandler(UnixSignals.Interrupt, UnixSignals.DefaultHandler);
        _ = UnixSignals.Send(UnixSignals.OurJob, UnixSignals.Interrupt);
    }

    public override void Dispose() => _ = Libc.Close(descriptor);

    protected override IDisposable? OnResume(Action action) =>
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(PosixSignal.SIGCONT, signal =>
            {
                signal.Cancel = true;
                try
                {
                    action();
                }
                catch (IOException)
                {
                    // The terminal has hung up; the next read ends the dialogue.
                }
            });

    protected override void EnterRawMode()
    {
        lock (modeGate)
        {
            // In the background this stops us until 'fg'. The mode read before that would be the shell's own.
            JoinForegroundJob();
            _ = WaitForOutput(descriptor);
            var mode = new byte[TermiosRoom];
            if (GetMode(descriptor, mode) != 0)
            {
                throw Libc.LastError("the terminal");
            }

            modeBefore ??= [.. mode];
            MakeRaw(mode);
            while (SetMode(descriptor, SetAtOnce, mode) != 0)
            {
                if (Marshal.GetLastPInvokeError() != Libc.Interrupted)
                {
                    throw Libc.LastError("the terminal");
                }
            }

            Write(KnowsEscapes ? MarkPastes : "");
        }
    }

    protected override void LeaveRawMode()
    {
        lock (modeGate)
        {
            if (modeBefore is not null)
            {
                Write(KnowsEscapes ? StopMarkingPastes : "");
                _ = SetMode(descriptor, SetAtOnce, modeBefore);
                modeBefore = null;
            }
        }
    }

    /// <summary>One byte a call, so that what was typed ahead stays for whoever reads next.</summary>
    protected override int ReadByte(TimeSpan? patience)
    {
        JoinForegroundJob();
        if (patience is { } wait && !BecomesReadable(descriptor, wait))
        {
            return -1;
        }

        byte value;
        nint read;
        do
        {
            read = Libc.Read(descriptor, &value, 1);
        } while (read < 0 && Marshal.GetLastPInvokeError() == Libc.Interrupted);

        return read == 1 ? value : -1;
    }

    [LibraryImport("libc", EntryPoint = "tcdrain")]
    private static partial int WaitForOutput(int descriptor);

    [LibraryImport("libc", EntryPoint = "tcgetattr", SetLastError = true)]
    private static partial int GetMode(int descriptor, Span<byte> mode);

    [LibraryImport("libc", EntryPoint = "tcsetattr", SetLastError = true)]
    private static partial int SetMode(int descriptor, int when, ReadOnlySpan<byte> mode);

    [LibraryImport("libc", EntryPoint = "cfmakeraw")]
    private static partial void MakeRaw(Span<byte> mode);

    [LibraryImport("libc", EntryPoint = "select", SetLastError = true)]
    private static partial int Select(int count, Span<byte> readable, nint writable, nint failed, Span<nint> timeout);

    /// <summary>
    /// ioctl is variadic. Apple's arm64 takes such an argument from the stack, so it is passed there as well.
    /// </summary>
    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(
        int descriptor,
        nuint request,
        ushort* inRegister,
        nint x3,
        nint x4,
        nint x5,
        nint x6,
        nint x7,
        ushort* onStack
    );

    [LibraryImport("libc", EntryPoint = "ttyname")]
    private static partial nint NameOf(int descriptor);
}
