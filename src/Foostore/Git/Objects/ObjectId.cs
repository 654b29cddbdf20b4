using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Foostore.Git.Objects;

/// <summary>The SHA-1 name of a git object.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct ObjectId(ulong High, ulong Middle, uint Low) : IComparable<ObjectId>
{
    public const int Length = 20;

    public byte FirstByte => (byte)(High >> 56);

    /// <summary>Enough digits for a person to tell revisions apart.</summary>
    public string Short => ToString()[..10];

    public static ObjectId FromBytes(ReadOnlySpan<byte> bytes) =>
        new(
            BinaryPrimitives.ReadUInt64BigEndian(bytes),
            BinaryPrimitives.ReadUInt64BigEndian(bytes[8..]),
            BinaryPrimitives.ReadUInt32BigEndian(bytes[16..])
        );

    public static ObjectId? TryParse(ReadOnlySpan<char> hex)
    {
        Span<byte> bytes = stackalloc byte[Length];
        return hex.Length == 2 * Length && Convert.FromHexString(hex, bytes, out _, out _) == OperationStatus.Done
            ? FromBytes(bytes)
            : null;
    }

    public static ObjectId Parse(ReadOnlySpan<char> hex)
    {
        if (TryParse(hex) is { } id)
        {
            return id;
        }

        if (hex.Length == 64)
        {
            throw FoostoreException.Failed(
                "This repository uses git's SHA-256 object format, which foostore does not support. "
                    + "Use a SHA-1 repository."
            );
        }

        throw FoostoreException.Damaged("The git repository holds a malformed object name. Run 'git fsck' in it.");
    }

    public void CopyTo(Span<byte> bytes)
    {
        BinaryPrimitives.WriteUInt64BigEndian(bytes, High);
        BinaryPrimitives.WriteUInt64BigEndian(bytes[8..], Middle);
        BinaryPrimitives.WriteUInt32BigEndian(bytes[16..], Low);
    }

    public void WriteTo(Stream stream)
    {
        Span<byte> bytes = stackalloc byte[Length];
        CopyTo(bytes);
        stream.Write(bytes);
    }

    public int CompareTo(ObjectId other)
    {
        if (High != other.High)
        {
            return High.CompareTo(other.High);
        }

        if (Middle != other.Middle)
        {
            return Middle.CompareTo(other.Middle);
        }

        return Low.CompareTo(other.Low);
    }

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Length];
        CopyTo(bytes);
        return Convert.ToHexStringLower(bytes);
    }
}
