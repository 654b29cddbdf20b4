namespace Foostore.Cli.Shell;

/// <summary>
/// One line of a stream, with its line end. It reads not a byte more, so the rest stays for the next reader.
/// </summary>
internal sealed class InputLine(Stream source) : SequentialStream
{
    private bool hasEnded;

    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        var length = 0;
        while (length < buffer.Length && !hasEnded)
        {
            var read = source.Read(buffer.Slice(length, 1));
            hasEnded = read == 0 || buffer[length] == '\n';
            length += read;
        }

        return length;
    }
}
