using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Foostore.Cli.Terminals;

/// <summary>The Windows console, set to understand the escape sequences of a Unix terminal.</summary>
internal sealed unsafe partial class WindowsTerminal : Terminal
{
    private const uint ReadAndWrite = 0xC0000000;
    private const uint SharedBothWays = 3;
    private const uint OpenExisting = 3;
    private const uint ProcessedLineAndEchoInput = 0x7;
    private const uint EscapeSequenceOutput = 0x5;
    private const ushort KeyEvent = 1;

    private readonly SafeFileHandle input;
    private readonly SafeFileHandle output;
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly Queue<byte> pending = new();
    private uint inputModeBefore;
    private uint outputModeBefore;

    private WindowsTerminal(SafeFileHandle input, SafeFileHandle output) => (this.input, this.output) = (input, output);

    public override (int Columns, int Rows) Size
    {
        get
        {
            // CONSOLE_SCREEN_BUFFER_INFO as 16-bit words: the window's left, top, right and bottom are words 5 to 8.
            var info = stackalloc short[11];
            return GetConsoleScreenBufferInfo(output, info) != 0
                ? (info[7] - info[5] + 1, info[8] - info[6] + 1)
                : (80, 24);
        }
    }

    public static WindowsTerminal? TryOpen()
    {
        var console = new WindowsTerminal(OpenDevice("CONIN$"), OpenDevice("CONOUT$"));
        if (
            GetConsoleMode(console.input, out console.inputModeBefore) != 0
            && GetConsoleMode(console.output, out console.outputModeBefore) != 0
        )
        {
            return console;
        }

        console.Dispose();
        return null;
    }

    public override void Write(string text)
    {
        _ = SetConsoleMode(output, outputModeBefore | EscapeSequenceOutput);
        _ = WriteConsoleW(output, text, text.Length, out _, 0);
        _ = SetConsoleMode(output, outputModeBefore);
    }

    public override void Dispose()
    {
        input.Dispose();
        output.Dispose();
    }

    protected override void EnterRawMode() => _ = SetConsoleMode(input, inputModeBefore & ~ProcessedLineAndEchoInput);

    protected override void LeaveRawMode() => _ = SetConsoleMode(input, inputModeBefore);

    protected override int ReadByte(TimeSpan? patience)
    {
        // INPUT_RECORD as 16-bit words: the kind, then for a key:
        // is down (2), virtual key (5), character (7), modifiers (8).
        var record = stackalloc ushort[10];
        Span<byte> bytes = stackalloc byte[16];
        while (pending.Count == 0 && HasInputWithin(patience) && ReadConsoleInputW(input, record, 1, out _) != 0)
        {
            if (record[0] == KeyEvent && record[2] != 0)
            {
                foreach (
                    var value in bytes[
                        ..encoder.GetBytes(Spell(record[5], (char)record[7], record[8]), bytes, flush: false)
                    ]
                )
                {
                    pending.Enqueue(value);
                }
            }
        }

        return pending.TryDequeue(out var next) ? next : -1;
    }

    private bool HasInputWithin(TimeSpan? patience) =>
        patience is not { } wait || WaitForSingleObject(input, (uint)wait.TotalMilliseconds) == 0;

    private static string Spell(int virtualKey, char character, int modifiers) =>
        virtualKey switch
        {
            0x23 => Key.End,
            0x24 => Key.Home,
            0x25 => Key.Left,
            0x26 => Key.Up,
            0x27 => Key.Right,
            0x28 => Key.Down,
            0x2E => Key.Delete,
            _ when character == 0 => "",

            // Left Alt alone; AltGr arrives as right Alt with Ctrl, and only makes a character.
            _ => (modifiers & 0xF) == 2 ? Key.Alt(character) : character.ToString(),
        };

    private static SafeFileHandle OpenDevice(string name) =>
        CreateFileW(name, ReadAndWrite, SharedBothWays, 0, OpenExisting, 0, 0);

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFileW(
        string name,
        uint access,
        uint share,
        nint security,
        uint disposition,
        uint flags,
        nint template
    );

    [LibraryImport("kernel32")]
    private static partial uint WaitForSingleObject(SafeFileHandle console, uint milliseconds);

    [LibraryImport("kernel32")]
    private static partial int GetConsoleMode(SafeFileHandle console, out uint mode);

    [LibraryImport("kernel32")]
    private static partial int SetConsoleMode(SafeFileHandle console, uint mode);

    [LibraryImport("kernel32")]
    private static partial int GetConsoleScreenBufferInfo(SafeFileHandle console, short* info);

    [LibraryImport("kernel32")]
    private static partial int ReadConsoleInputW(SafeFileHandle console, ushort* records, int count, out int read);

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int WriteConsoleW(
        SafeFileHandle console,
        string text,
        int length,
        out int written,
        nint reserved
    );
}
