using System.Buffers.Binary;
using System.IO.Hashing;
using Foostore.Files;

namespace Foostore.Git.Objects;

/// <summary>Writes a pack without deltas, and its version 2 index (gitformat-pack(5)).</summary>
internal sealed class PackWriter : IDisposable
{
    private const int CountOffset = 8;

    private readonly string packPath;
    private readonly string indexPath;
    private readonly FileStream file;
    private readonly BufferedStream pack;
    private readonly Dictionary<ObjectId, (long Offset, uint Crc)> placed = [];
    private long length;

    public PackWriter(string packPath, string indexPath)
    {
        (this.packPath, this.indexPath) = (packPath, indexPath);
        file = PrivateFiles.CreateNew(packPath);
        pack = new BufferedStream(file, 256 * 1024);
        Append("PACK\0\0\0\u0002\0\0\0\0"u8);
    }

    public void Add(ObjectId id, ObjectKind kind, byte[] content)
    {
        using var record = new MemoryStream(content.Length + 32);
        var next = ((int)kind << 4) | (content.Length & 15);
        for (var rest = content.Length >> 4; rest > 0; rest >>= 7)
        {
            record.WriteByte((byte)(next | 0x80));
            next = rest & 0x7F;
        }

        record.WriteByte((byte)next);
        if (content.Length == 0)
        {
            // ZLibStream writes nothing at all for no input.
            record.Write([0x78, 0x01, 0x01, 0, 0, 0xFF, 0xFF, 0, 0, 0, 1]);
        }
        else
        {
            using var zlib = ObjectWriter.Wrap(record, leaveOpen: true);
            zlib.Write(content);
        }

        var bytes = record.GetBuffer().AsSpan(0, (int)record.Length);
        var crc = Crc32.HashToUInt32(bytes);
        lock (placed)
        {
            if (placed.TryAdd(id, (length, crc)))
            {
                Append(bytes);
            }
        }
    }

    /// <summary>Git finds a pack by its index, so that comes last.</summary>
    public FileMove[] Finish(string packFolder)
    {
        pack.Position = CountOffset;
        WriteNumber(pack, (uint)placed.Count);
        var checksum = AppendChecksum(pack);
        WriteIndex(checksum);
        var name = Path.Combine(packFolder, $"pack-{checksum}");
        return [new FileMove(packPath, name + ".pack"), new FileMove(indexPath, name + ".idx")];
    }

    // Not through the buffer: after a failed write, flushing it would only fail again.
    public void Dispose() => file.Dispose();

    private static void WriteNumber(Stream stream, uint number)
    {
        Span<byte> bytes = stackalloc byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        stream.Write(bytes);
    }

    private static ObjectId AppendChecksum(Stream stream)
    {
        stream.Position = 0;
        using var hasher = new ObjectHasher(stream.Length);
        hasher.Append(stream);
        var checksum = hasher.Finish();
        checksum.WriteTo(stream);
        stream.Flush();
        return checksum;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        pack.Write(bytes);
        length += bytes.Length;
    }

    private void WriteIndex(ObjectId packChecksum)
    {
        ObjectId[] ids = [.. placed.Keys];
        Array.Sort(ids);
        using var index = new BufferedStream(PrivateFiles.CreateNew(indexPath), 64 * 1024);
        index.Write(PackIndex.Signature);
        for (int firstByte = 0, count = 0; firstByte < 256; firstByte++)
        {
            while (count < ids.Length && ids[count].FirstByte == firstByte)
            {
                count++;
            }

            WriteNumber(index, (uint)count);
        }

        Array.ForEach(ids, id => id.WriteTo(index));
        Array.ForEach(ids, id => WriteNumber(index, placed[id].Crc));
        var largeOffsets = new List<long>();
        foreach (var offset in ids.Select(id => placed[id].Offset))
        {
            if (offset < PackIndex.LargeOffsetFlag)
            {
                WriteNumber(index, (uint)offset);
            }
            else
            {
                WriteNumber(index, PackIndex.LargeOffsetFlag | (uint)largeOffsets.Count);
                largeOffsets.Add(offset);
            }
        }

        foreach (var offset in largeOffsets)
        {
            WriteNumber(index, (uint)(offset >> 32));
            WriteNumber(index, (uint)offset);
        }

        packChecksum.WriteTo(index);
        AppendChecksum(index);
    }
}
