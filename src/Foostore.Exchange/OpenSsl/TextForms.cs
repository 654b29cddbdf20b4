using System.Buffers;
using System.Text;

namespace Foostore.Exchange.OpenSsl;

/// <summary>
/// The text that ciphertext is kept as: base64 from <c>openssl -a</c>, and hex from programs built on Node.
/// </summary>
internal static class TextForms
{
    private const int BytesPerLine = 48;

    /// <summary>
    /// Judges by <paramref name="start"/> whether the ASCII text is hex or base64. White space is dropped.
    /// </summary>
    public static void Decode(Stream text, string start, Stream binary)
    {
        var isHex = start.All(letter => char.IsAsciiHexDigit(letter) || char.IsWhiteSpace(letter));
        using var reader = new StreamReader(
            text,
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false,
            leaveOpen: true
        );
        var (letters, bytes, count) = (new char[64 * 1024], new byte[64 * 1024], 0);
        while (reader.Read() is >= 0 and var letter)
        {
            if (!char.IsWhiteSpace((char)letter) && letter != '\uFEFF')
            {
                letters[count++] = (char)letter;
            }

            if (count == letters.Length)
            {
                Flush();
            }
        }

        Flush();

        void Flush()
        {
            var valid = isHex
                ? Convert.FromHexString(letters.AsSpan(0, count), bytes, out _, out var written) == OperationStatus.Done
                : Convert.TryFromBase64Chars(letters.AsSpan(0, count), bytes, out written);
            if (!valid)
            {
                throw start.TrimStart().StartsWith("U2FsdGVkX1", StringComparison.Ordinal)
                    ? FoostoreException.Damaged(
                        "The base64 text of this OpenSSL file is damaged or cut short. Copy it again, whole."
                    )
                    : OpenSslFile.NotEncrypted();
            }

            binary.Write(bytes, 0, written);
            count = 0;
        }
    }

    /// <summary>
    /// Runs <paramref name="write"/> on a stream that turns its bytes into the lines that <c>openssl -a</c> reads.
    /// </summary>
    public static void EncodeBase64(Stream output, Action<Stream> write)
    {
        using var lines = new Base64Lines(output);
        write(lines);
        lines.EndLine();
        lines.Flush();
    }

    private sealed class Base64Lines(Stream output) : SequentialStream
    {
        private readonly ArrayBufferWriter<byte> text = new();
        private readonly byte[] line = new byte[BytesPerLine];
        private int length;

        public override bool CanWrite => true;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            while (!buffer.IsEmpty)
            {
                var taken = Math.Min(buffer.Length, BytesPerLine - length);
                buffer[..taken].CopyTo(line.AsSpan(length));
                buffer = buffer[taken..];
                if ((length += taken) == BytesPerLine)
                {
                    EndLine();
                }
            }

            Flush();
        }

        public void EndLine()
        {
            if (length > 0)
            {
                System.Buffers.Text.Base64.EncodeToUtf8(
                    line.AsSpan(0, length),
                    text.GetSpan(2 * BytesPerLine),
                    out _,
                    out var written
                );
                text.Advance(written);
                text.Write("\n"u8);
                length = 0;
            }
        }

        public override void Flush()
        {
            output.Write(text.WrittenSpan);
            text.ResetWrittenCount();
        }
    }
}
