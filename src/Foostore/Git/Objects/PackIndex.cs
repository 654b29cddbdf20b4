using System.Buffers;
using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;

namespace Foostore.Git.Objects;

/// <summary>A version 2 pack index (gitformat-pack(5)), searched in place so that its size costs nothing.</summary>
internal sealed class PackIndex : IDisposable
{
    public const uint LargeOffsetFlag = 0x8000_0000;

    private const int FanoutStart = 8;
    private const int IdsStart = FanoutStart + (256 * 4);

    private readonly SafeFileHandle file;
    private readonly byte[] head = new byte[IdsStart];

    public PackIndex(string path)
    {
        file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        if (RandomAccess.Read(file, head, 0) != IdsStart || !head.AsSpan().StartsWith(Signature))
        {
            file.Dispose();
            throw new InvalidDataException("A pack index is not of version 2.");
        }
    }

    public static ReadOnlySpan<byte> Signature => [0xFF, (byte)'t', (byte)'O', (byte)'c', 0, 0, 0, 2];

    /// <summary>Where in the pack the object starts, or null.</summary>
    public long? Find(ObjectId id)
    {
        var first = id.FirstByte == 0 ? 0 : CountUpTo(id.FirstByte - 1);
        var count = checked((int)(CountUpTo(id.FirstByte) - first));
        var ids = ArrayPool<byte>.Shared.Rent(checked(count * ObjectId.Length));
        try
        {
            ReadExactly(ids.AsSpan(0, count * ObjectId.Length), IdsStart + (first * ObjectId.Length));
            for (int low = 0, high = count - 1; low <= high; )
            {
                var middle = (low + high) / 2;
                var order = ObjectId.FromBytes(ids.AsSpan(middle * ObjectId.Length)).CompareTo(id);
                if (order == 0)
                {
                    return OffsetAt(first + middle);
                }

                if (order < 0)
                {
                    low = middle + 1;
                }
                else
                {
                    high = middle - 1;
                }
            }

            return null;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(ids);
        }
    }

    public void Dispose() => file.Dispose();

    private long CountUpTo(int firstByte) =>
        BinaryPrimitives.ReadUInt32BigEndian(head.AsSpan(FanoutStart + (4 * firstByte)));

    private long OffsetAt(long position)
    {
        var total = CountUpTo(255);
        var offsetsStart = IdsStart + (total * (ObjectId.Length + 4));
        Span<byte> bytes = stackalloc byte[8];
        ReadExactly(bytes[..4], offsetsStart + (position * 4));
        var offset = BinaryPrimitives.ReadUInt32BigEndian(bytes);
        if (offset < LargeOffsetFlag)
        {
            return offset;
        }

        ReadExactly(bytes, offsetsStart + (total * 4) + ((offset - LargeOffsetFlag) * 8L));
        return BinaryPrimitives.ReadInt64BigEndian(bytes);
    }

    private void ReadExactly(Span<byte> bytes, long position)
    {
        if (!bytes.IsEmpty && RandomAccess.Read(file, bytes, position) != bytes.Length)
        {
            throw new InvalidDataException("A pack index is cut short.");
        }
    }
}
