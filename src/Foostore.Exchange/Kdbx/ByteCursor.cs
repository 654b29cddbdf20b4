using System.Buffers.Binary;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// Reads little-endian numbers and runs of bytes. No length in the data can make it allocate or overrun.
/// </summary>
internal ref struct ByteCursor(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Position { get; private set; }

    public readonly ReadOnlySpan<byte> Rest => bytes[Position..];

    public ReadOnlySpan<byte> Take(uint length)
    {
        if (length > Rest.Length)
        {
            throw KdbxFaults.Damaged("it is cut short");
        }

        Position += (int)length;
        return bytes[(Position - (int)length)..Position];
    }

    public byte Byte() => Take(1)[0];

    public ushort UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public uint UInt32() => BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    public ulong UInt64() => BinaryPrimitives.ReadUInt64LittleEndian(Take(8));
}
