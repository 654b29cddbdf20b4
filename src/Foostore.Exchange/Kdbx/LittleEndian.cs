using System.Buffers.Binary;

namespace Foostore.Exchange.Kdbx;

internal static class LittleEndian
{
    public static byte[] Bytes16(int value) => Bytes64((ulong)value)[..2];

    public static byte[] Bytes32(int value) => Bytes64((ulong)value)[..4];

    public static byte[] Bytes64(ulong value)
    {
        var bytes = new byte[8];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, value);
        return bytes;
    }
}
