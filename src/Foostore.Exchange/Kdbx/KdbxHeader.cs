using System.Security.Cryptography;

namespace Foostore.Exchange.Kdbx;

/// <summary>The outer header. Fields that foostore has no use for are written back as they were.</summary>
internal sealed class KdbxHeader
{
    private readonly SortedDictionary<HeaderField, byte[]> fields = [];
    private readonly int minor;
    private readonly int major;

    private KdbxHeader(int minor, int major) => (this.minor, this.major) = (minor, major);

    /// <summary>What every KeePass file starts with, those of KeePass 1 included.</summary>
    public static ReadOnlySpan<byte> Family => [0x03, 0xD9, 0xA2, 0x9A];

    public bool IsVersion4 => major == 4;

    public bool IsCompressed =>
        new ByteCursor(this[HeaderField.Compression]).UInt32() switch
        {
            0 => false,
            1 => true,
            _ => throw KdbxFaults.Unsupported("uses an unknown compression"),
        };

    private static ReadOnlySpan<byte> Signature => [0x03, 0xD9, 0xA2, 0x9A, 0x67, 0xFB, 0x4B, 0xB5];

    public byte[] this[HeaderField field]
    {
        get => fields.GetValueOrDefault(field) ?? throw KdbxFaults.Damaged($"its header has no {field}");
        set => fields[field] = value;
    }

    /// <summary>Version 4.0 with AES and gzip. <see cref="Reseed"/> gives it its random values.</summary>
    public static KdbxHeader New(VariantDictionary kdf) =>
        new(0, 4)
        {
            [HeaderField.Cipher] = Convert.FromHexString(KdbxCipher.Aes256),
            [HeaderField.Compression] = LittleEndian.Bytes32(1),
            [HeaderField.Iv] = new byte[16],
            [HeaderField.KdfParameters] = kdf.ToBytes(),
        };

    public static KdbxHeader Read(ref ByteCursor cursor)
    {
        if (!cursor.Rest.StartsWith(Signature))
        {
            throw cursor.Rest.StartsWith(Family) && cursor.Rest is [_, _, _, _, 0x65, ..]
                ? KdbxFaults.Unsupported("is a KeePass 1 file")
                : FoostoreException.Refused(
                    "The file is not a KeePass database, and was left as it is. Check the path."
                );
        }

        cursor.Take((uint)Signature.Length);
        var header = new KdbxHeader(cursor.UInt16(), cursor.UInt16());
        if (header.major is < 2 or > 4)
        {
            throw KdbxFaults.Unsupported($"has the format version {header.major}");
        }

        while (true)
        {
            var field = (HeaderField)cursor.Byte();
            var data = cursor.Take(header.IsVersion4 ? cursor.UInt32() : cursor.UInt16());
            if (field == HeaderField.End)
            {
                return header;
            }

            header[field] = data.ToArray();
        }
    }

    /// <summary>Replaces every random value, as each save must.</summary>
    public void Reseed()
    {
        this[HeaderField.MasterSeed] = RandomNumberGenerator.GetBytes(32);
        this[HeaderField.Iv] = RandomNumberGenerator.GetBytes(this[HeaderField.Iv].Length);
        if (IsVersion4)
        {
            this[HeaderField.KdfParameters] = VariantDictionary
                .Read(this[HeaderField.KdfParameters])
                .WithBytes("S", RandomNumberGenerator.GetBytes(32))
                .ToBytes();
            return;
        }

        this[HeaderField.AesKdfSeed] = RandomNumberGenerator.GetBytes(32);
        this[HeaderField.InnerStreamKey] = RandomNumberGenerator.GetBytes(32);
        this[HeaderField.StreamStart] = RandomNumberGenerator.GetBytes(32);
    }

    public byte[] ToBytes()
    {
        List<byte> bytes = [.. Signature, .. LittleEndian.Bytes16(minor), .. LittleEndian.Bytes16(major)];
        foreach (var (field, data) in fields.Append(new(HeaderField.End, [.. "\r\n\r\n"u8])))
        {
            bytes.AddRange([
                (byte)field,
                .. IsVersion4 ? LittleEndian.Bytes32(data.Length) : LittleEndian.Bytes16(data.Length),
                .. data,
            ]);
        }

        return [.. bytes];
    }
}
