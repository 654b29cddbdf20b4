using System.IO.Compression;
using Microsoft.Win32.SafeHandles;

namespace Foostore.Git.Objects;

/// <summary>Reads objects from one pack (gitformat-pack(5)).</summary>
internal sealed class PackFile : IDisposable
{
    private const int OffsetDelta = 6;
    private const int ReferenceDelta = 7;
    private const int LongestChain = 10_000;

    private readonly PackIndex index;
    private readonly SafeFileHandle file;

    // Keyed by offset. Walking the history meets each link of a delta chain many times.
    private readonly BoundedCache<WholeObject> resolved = new(8 << 20);

    public PackFile(string indexPath)
    {
        file = File.OpenHandle(Path.ChangeExtension(indexPath, ".pack"), share: FileShare.ReadWrite | FileShare.Delete);
        try
        {
            index = new PackIndex(indexPath);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public OpenedObject? Open(ObjectId id)
    {
        if (index.Find(id) is not { } offset)
        {
            return null;
        }

        var (stored, baseOffset) = OpenAt(offset);
        if (baseOffset is null)
        {
            return stored;
        }

        stored.Dispose();
        var whole = Resolve(offset);
        return new OpenedObject(whole.Kind, whole.Bytes.Length, new MemoryStream(whole.Bytes, writable: false));
    }

    public void Dispose()
    {
        index.Dispose();
        file.Dispose();
    }

    private static ObjectId Key(long offset) => new((ulong)offset, 0, 0);

    private WholeObject Resolve(long offset)
    {
        var deltas = new Stack<(long Offset, byte[] Delta)>();
        var whole = resolved.Find(Key(offset));
        while (whole is null)
        {
            var (stored, baseOffset) = OpenAt(offset);
            using (stored)
            {
                if (baseOffset is null)
                {
                    whole = Remember(offset, new WholeObject(stored.Kind, stored.ReadAll()));
                    break;
                }

                deltas.Push((offset, stored.ReadAll()));
                if (deltas.Count >= LongestChain)
                {
                    throw new InvalidDataException("A delta chain has no end.");
                }

                offset = baseOffset.Value;
            }

            whole = resolved.Find(Key(offset));
        }

        foreach (var (at, delta) in deltas)
        {
            whole = Remember(at, whole with { Bytes = PackDelta.Apply(whole.Bytes, delta) });
        }

        return whole;
    }

    private WholeObject Remember(long offset, WholeObject whole)
    {
        resolved.Add(Key(offset), whole, whole.Bytes.Length);
        return whole;
    }

    private (OpenedObject Stored, long? BaseOffset) OpenAt(long offset)
    {
        if (offset <= 0)
        {
            throw new InvalidDataException("A delta's base lies outside its pack.");
        }

        Span<byte> header = stackalloc byte[64];
        _ = RandomAccess.Read(file, header, offset);
        var type = (header[0] >> 4) & 7;
        long length = header[0] & 15;
        var at = 0;
        for (var shift = 4; header[at] >= 0x80 && shift < 60; shift += 7)
        {
            at++;
            length |= (long)(header[at] & 0x7F) << shift;
        }

        at++;
        long? baseOffset = null;
        if (type == OffsetDelta)
        {
            long distance = header[at] & 0x7F;
            while (header[at] >= 0x80 && at < 31)
            {
                at++;
                distance = ((distance + 1) << 7) | (header[at] & 0x7FL);
            }

            at++;
            baseOffset = offset - distance;
        }
        else if (type == ReferenceDelta)
        {
            baseOffset = index.Find(ObjectId.FromBytes(header[at..])) ?? 0;
            at += ObjectId.Length;
        }

        // Wrapped, because ZLibStream's own CopyTo reads its source to the end, which here is the rest of the pack.
        var content = new JoinedStream(
            ReadOnlyMemory<byte>.Empty,
            new ZLibStream(new Cursor(file, offset + at, length), CompressionMode.Decompress)
        );
        return (new OpenedObject((ObjectKind)type, length, content), baseOffset);
    }

    /// <summary>
    /// Reads on from an offset without moving the shared handle, and not much more than a small object needs.
    /// </summary>
    private sealed class Cursor(SafeFileHandle file, long position, long expectedLength) : SequentialStream
    {
        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            var read = RandomAccess.Read(file, buffer[..(int)Math.Min(buffer.Length, expectedLength + 64)], position);
            position += read;
            return read;
        }
    }
}
