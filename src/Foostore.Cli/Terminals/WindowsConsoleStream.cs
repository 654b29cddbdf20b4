using System.Text;

namespace Foostore.Cli.Terminals;

/// <summary>UTF-8 output to a Windows console, which would read plain bytes in its own code page.</summary>
internal sealed class WindowsConsoleStream(WindowsTerminal console) : SequentialStream
{
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();

    public override bool CanWrite => true;

    /// <summary>Null if the stream does not lead to a console.</summary>
    public static Stream? TryOpen(bool isRedirected) =>
        !isRedirected && WindowsTerminal.TryOpen() is { } console ? new WindowsConsoleStream(console) : null;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var text = new char[Encoding.UTF8.GetMaxCharCount(buffer.Length) + 2];
        console.Write(new string(text, 0, decoder.GetChars(buffer, text, flush: false)));
    }
}
