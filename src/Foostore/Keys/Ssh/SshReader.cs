using System.Buffers.Binary;
using System.Text;

namespace Foostore.Keys.Ssh;

/// <summary>Reads the types of RFC 4251. Anything cut short is an <see cref="InvalidDataException"/>.</summary>
internal ref struct SshReader(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public byte ReadByte() => Take(1)[0];

    public uint ReadNumber() => BinaryPrimitives.ReadUInt32BigEndian(Take(sizeof(uint)));

    public ReadOnlySpan<byte> ReadBytes() => Take(ReadNumber());

    public string ReadText() => Encoding.UTF8.GetString(ReadBytes());

    /// <summary>A positive integer, big-endian and without leading zeros.</summary>
    public byte[] ReadInteger()
    {
        var signed = ReadBytes();
        var magnitude = signed.TrimStart((byte)0);
        return magnitude.IsEmpty || signed[0] >= 0x80 ? throw new InvalidDataException() : magnitude.ToArray();
    }

    private ReadOnlySpan<byte> Take(uint length)
    {
        if (length > Rest.Length)
        {
            throw new InvalidDataException();
        }

        var taken = Rest[..(int)length];
        Rest = Rest[(int)length..];
        return taken;
    }
}
