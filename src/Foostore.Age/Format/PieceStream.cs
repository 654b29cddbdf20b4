using System.Runtime.ExceptionServices;

namespace Foostore.Age.Format;

/// <summary>
/// A read-only stream over pieces that are made on demand. After a failure, every read fails in the same way.
/// </summary>
internal abstract class PieceStream : Stream
{
    private ReadOnlyMemory<byte> unread;
    private ExceptionDispatchInfo? failure;
    private bool disposed;

    public sealed override bool CanRead => !disposed;

    public sealed override bool CanWrite => false;

    public sealed override bool CanSeek => false;

    public sealed override long Length => throw new NotSupportedException();

    public sealed override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public sealed override int Read(Span<byte> buffer)
    {
        var count = Math.Min(Unread().Length, buffer.Length);
        unread.Span[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public sealed override int ReadByte()
    {
        Span<byte> one = stackalloc byte[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public sealed override void CopyTo(Stream destination, int bufferSize)
    {
        for (; !Unread().IsEmpty; unread = default)
        {
            destination.Write(unread.Span);
        }
    }

    public sealed override void Flush() { }

    public sealed override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public sealed override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public sealed override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>The next piece, valid until the next call; empty at the end.</summary>
    protected abstract ReadOnlyMemory<byte> Next();

    protected abstract void Release();

    protected sealed override void Dispose(bool disposing)
    {
        if (disposing && !disposed)
        {
            disposed = true;
            Release();
        }

        base.Dispose(disposing);
    }

    private ReadOnlyMemory<byte> Unread()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        failure?.Throw();
        try
        {
            return unread.IsEmpty ? unread = Next() : unread;
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }
}
