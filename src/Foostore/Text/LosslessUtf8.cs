using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Foostore.Text;

/// <summary>
/// UTF-8 that keeps invalid bytes, as the lone surrogates U+DC80 to U+DCFF. Classic names are any bytes.
/// </summary>
internal static class LosslessUtf8
{
    private const int EscapeBase = 0xDC00;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            var valid = Rune.DecodeFromUtf8(bytes, out var rune, out var used) == OperationStatus.Done;
            _ = valid ? text.Append(rune.ToString()) : text.Append((char)(EscapeBase + bytes[0]));
            bytes = bytes[(valid ? used : 1)..];
        }

        return text.ToString();
    }

    public static byte[] Encode(ReadOnlySpan<char> text)
    {
        var bytes = new byte[Encoding.UTF8.GetByteCount(text)];
        var length = Encode(text, bytes);
        return length == bytes.Length ? bytes : bytes[..length];
    }

    /// <summary>Needs room for three bytes a character at worst. Returns the length written.</summary>
    public static int Encode(ReadOnlySpan<char> text, Span<byte> bytes)
    {
        var length = 0;
        while (true)
        {
            var status = Utf8.FromUtf16(
                text,
                bytes[length..],
                out var read,
                out var written,
                replaceInvalidSequences: false
            );
            length += written;
            if (status != OperationStatus.InvalidData)
            {
                return length;
            }

            bytes[length++] = text[read] is >= '\uDC80' and <= '\uDCFF' ? (byte)(text[read] - EscapeBase) : (byte)'?';
            text = text[(read + 1)..];
        }
    }

    public static ReadOnlySpan<byte> WithoutMark(byte[] text) => text.AsSpan(text is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0);

    /// <summary>Orders as the encoded bytes do; ordinal string order differs from that above U+D7FF.</summary>
    public static int Compare(string left, string right)
    {
        var shared = left.AsSpan().CommonPrefixLength(right);
        if (shared == left.Length || shared == right.Length)
        {
            return left.Length - right.Length;
        }

        return char.IsSurrogate(left[shared]) || char.IsSurrogate(right[shared])
            ? Encode(left).AsSpan().SequenceCompareTo(Encode(right))
            : left[shared] - right[shared];
    }
}
