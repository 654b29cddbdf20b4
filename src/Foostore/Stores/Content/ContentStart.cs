using System.Buffers;
using Foostore.Entries;

namespace Foostore.Stores.Content;

/// <summary>The first 64 KiB of some content, which for most entries is all of it, and the way to the rest.</summary>
internal sealed record ContentStart(byte[] Bytes, Stream? Rest)
{
    public bool IsText => ContentKind.IsText(Bytes, isWhole: Rest is null);

    public static ContentStart Read(Stream content)
    {
        const int Wanted = ContentKind.SampleLength + 1;
        var buffer = ArrayPool<byte>.Shared.Rent(Wanted);
        var length = content.ReadAtLeast(buffer.AsSpan(0, Wanted), Wanted, throwOnEndOfStream: false);
        var start = new ContentStart(buffer[..length], length == Wanted ? content : null);
        buffer.AsSpan(0, length).Clear();
        ArrayPool<byte>.Shared.Return(buffer);
        return start;
    }

    /// <summary>The whole content again.</summary>
    public Stream Rejoin() => new JoinedStream(Bytes, Rest ?? Stream.Null);
}
