using System.Buffers.Text;

namespace Foostore.Age.Format;

/// <summary>The text form of an age file. Reading it is a separate step, so that a caller can refuse it.</summary>
internal static class Armor
{
    public const int Columns = 64;
    public const int BytesPerLine = 48;

    public static ReadOnlySpan<byte> Begin => "-----BEGIN AGE ENCRYPTED FILE-----"u8;

    public static ReadOnlySpan<byte> End => "-----END AGE ENCRYPTED FILE-----"u8;

    public static ReadOnlySpan<byte> WhiteSpace => " \t\r\n"u8;

    public static bool IsArmored(ReadOnlySpan<byte> start) =>
        (start.StartsWith("\uFEFF"u8) ? start["\uFEFF"u8.Length..] : start).TrimStart(WhiteSpace).StartsWith(Begin);

    /// <summary>The binary file within. Owns <paramref name="armored"/>.</summary>
    public static Stream Decode(Stream armored) => new ArmorReader(armored);

    public static byte[] Decode(ReadOnlySpan<byte> armored)
    {
        using var reader = Decode(new MemoryStream(armored.ToArray()));
        using var binary = new MemoryStream();
        reader.CopyTo(binary);
        return binary.ToArray();
    }

    public static void Encode(Stream binary, Stream output)
    {
        const int Lines = 1024;
        var bytes = new byte[Lines * BytesPerLine];
        var text = new byte[Lines * (Columns + 1)];
        output.Write([.. Begin, (byte)'\n']);
        while (binary.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) is > 0 and var read)
        {
            var length = 0;
            for (var at = 0; at < read; at += BytesPerLine)
            {
                Base64.EncodeToUtf8(
                    bytes.AsSpan(at, Math.Min(BytesPerLine, read - at)),
                    text.AsSpan(length),
                    out _,
                    out var written
                );
                length += written;
                text[length++] = (byte)'\n';
            }

            output.Write(text, 0, length);
        }

        output.Write([.. End, (byte)'\n']);
    }
}
