using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Foostore.Keys.Ssh;

/// <summary>Writes the types of RFC 4251.</summary>
internal sealed class SshWriter
{
    private readonly ArrayBufferWriter<byte> written = new();

    public int Length => written.WrittenCount;

    public SshWriter Raw(params ReadOnlySpan<byte> bytes)
    {
        written.Write(bytes);
        return this;
    }

    public SshWriter Number(int number)
    {
        BinaryPrimitives.WriteInt32BigEndian(written.GetSpan(sizeof(int)), number);
        written.Advance(sizeof(int));
        return this;
    }

    public SshWriter Bytes(ReadOnlySpan<byte> bytes) => Number(bytes.Length).Raw(bytes);

    public SshWriter Text(string text) => Bytes(Encoding.UTF8.GetBytes(text));

    /// <param name="magnitude">Big-endian, and not negative.</param>
    public SshWriter Integer(ReadOnlySpan<byte> magnitude)
    {
        var digits = magnitude.TrimStart((byte)0);
        return digits is [>= 0x80, ..] ? Number(digits.Length + 1).Raw(0).Raw(digits) : Bytes(digits);
    }

    public byte[] ToArray() => written.WrittenSpan.ToArray();
}
