namespace Foostore;

/// <summary>Some bytes, then a stream. Disposing it disposes the stream.</summary>
internal sealed class JoinedStream(ReadOnlyMemory<byte> first, Stream rest) : SequentialStream
{
    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        // All large content passes through here on its way into a store.
        Interruption.ThrowIfRequested();
        if (first.IsEmpty)
        {
            return rest.Read(buffer);
        }

        var length = Math.Min(buffer.Length, first.Length);
        first.Span[..length].CopyTo(buffer);
        first = first[length..];
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            rest.Dispose();
        }

        base.Dispose(disposing);
    }
}
