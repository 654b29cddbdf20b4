namespace Foostore.Git.Objects;

/// <summary>An object's content, hashed as it is read. The last piece is withheld if the hash is wrong.</summary>
/// <param name="mismatch">Makes the error for content that is not the object's.</param>
internal sealed class VerifiedStream(ObjectId id, OpenedObject source, Func<Exception> mismatch) : SequentialStream
{
    private readonly ObjectHasher hasher = ObjectHasher.Begin(source.Kind, source.Length);
    private long remaining = source.Length;
    private bool isWrong;

    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        if (isWrong)
        {
            throw mismatch();
        }

        if (remaining == 0 || buffer.IsEmpty)
        {
            return 0;
        }

        var read = ReadSource(buffer[..(int)Math.Min(buffer.Length, remaining)]);
        hasher.Append(buffer[..read]);
        remaining -= read;
        isWrong = read == 0 || (remaining == 0 && hasher.Finish() != id);
        if (isWrong)
        {
            throw mismatch();
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            hasher.Dispose();
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private int ReadSource(Span<byte> buffer)
    {
        try
        {
            return source.Content.Read(buffer);
        }
        catch (InvalidDataException)
        {
            return 0;
        }
    }
}
