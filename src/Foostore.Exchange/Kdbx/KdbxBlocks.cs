using System.Security.Cryptography;

namespace Foostore.Exchange.Kdbx;

/// <summary>The checked blocks that a body is cut into: hashed in version 3, authenticated in version 4.</summary>
internal static class KdbxBlocks
{
    private const int BlockLength = 1 << 20;
    private const int TagLength = 32;

    public static byte[] HeaderMac(ReadOnlySpan<byte> header, byte[] keyMaterial) =>
        HMACSHA256.HashData(MacKey(ulong.MaxValue, keyMaterial), header);

    /// <param name="keyMaterial">Null for the blocks of version 3, which have an index and a plain hash.</param>
    public static byte[] Join(ReadOnlySpan<byte> blocks, byte[]? keyMaterial)
    {
        var cursor = new ByteCursor(blocks);
        using var joined = new MemoryStream(blocks.Length);
        for (var index = 0; ; index++)
        {
            var inOrder = keyMaterial is not null || cursor.UInt32() == index;
            var tag = cursor.Take(TagLength);
            var data = cursor.Take(cursor.UInt32());
            if (!inOrder || !CryptographicOperations.FixedTimeEquals(tag, Tag(index, data, keyMaterial)))
            {
                throw KdbxFaults.Damaged($"block {index} fails its check");
            }

            if (data.IsEmpty)
            {
                return joined.ToArray();
            }

            joined.Write(data);
        }
    }

    /// <inheritdoc cref="Join"/>
    public static void Split(ReadOnlySpan<byte> body, byte[]? keyMaterial, Stream output)
    {
        for (var index = 0; ; index++)
        {
            var data = body[..Math.Min(body.Length, BlockLength)];
            output.Write([
                .. keyMaterial is null ? LittleEndian.Bytes32(index) : [],
                .. Tag(index, data, keyMaterial),
                .. LittleEndian.Bytes32(data.Length),
            ]);
            if (data.IsEmpty)
            {
                return;
            }

            output.Write(data);
            body = body[data.Length..];
        }
    }

    private static byte[] Tag(int index, ReadOnlySpan<byte> data, byte[]? keyMaterial)
    {
        if (keyMaterial is null)
        {
            return data.IsEmpty ? new byte[TagLength] : SHA256.HashData(data);
        }

        using var mac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, MacKey((ulong)index, keyMaterial));
        mac.AppendData([.. LittleEndian.Bytes64((ulong)index), .. LittleEndian.Bytes32(data.Length)]);
        mac.AppendData(data);
        return mac.GetHashAndReset();
    }

    private static byte[] MacKey(ulong index, byte[] keyMaterial) =>
        SHA512.HashData([.. LittleEndian.Bytes64(index), .. SHA512.HashData([.. keyMaterial, 1])]);
}
