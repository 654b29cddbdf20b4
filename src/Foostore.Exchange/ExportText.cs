using System.Buffers;
using System.Text;
using Foostore.Text;

namespace Foostore.Exchange;

/// <summary>
/// Decodes an export. One that went through a spreadsheet on Windows may be in its code page, not in Unicode.
/// </summary>
internal static class ExportText
{
    public static string Decode(byte[] bytes, string what, Action<string> warn)
    {
        if (SavedText.TryDecode(bytes) is { } text)
        {
            return text;
        }

        if (DeclaredCodePage(bytes) is { } declared)
        {
            return declared.GetString(bytes);
        }

        var (line, hasUtf8) = Survey(bytes);
        if (hasUtf8 || bytes.Contains((byte)0))
        {
            throw FoostoreException.Refused(
                $"{what} is not text in one encoding, from line {line} on. Save it as UTF-8, or export it again."
            );
        }

        warn(
            $"{what} is not UTF-8 (line {line}), so it was read as Windows-1252. "
                + "If its letters look wrong, save it as UTF-8."
        );
        return Windows1252(bytes);
    }

    /// <summary>A best effort for the start of a file, which may end inside a character.</summary>
    public static string Preview(ReadOnlySpan<byte> head) =>
        SavedText.TryDecode(head)
        ?? SavedText.TryDecode(head[..Math.Max(0, head.Length - 2)])
        ?? Encoding.UTF8.GetString(head).TrimStart('\uFEFF');

    /// <summary>The code page that XML names in its first line.</summary>
    private static Encoding? DeclaredCodePage(byte[] bytes) =>
        bytes.AsSpan().StartsWith("<?xml"u8)
        && Encoding.ASCII.GetString(bytes, 0, Math.Min(bytes.Length, 100)).Split("encoding=") is [_, var rest, ..]
        && rest.Split('"', '\'') is [_, var name, ..]
            ? CodePagesEncodingProvider.Instance.GetEncoding(name)
            : null;

    private static string Windows1252(byte[] bytes) =>
        CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);

    // A character of three bytes, or a Latin letter of two, is no accident of a code page.
    private static (int FirstBadLine, bool HasUtf8) Survey(ReadOnlySpan<byte> bytes)
    {
        var (line, hasUtf8) = (0, false);
        for (var at = 0; at < bytes.Length; )
        {
            var isValid = Rune.DecodeFromUtf8(bytes[at..], out var rune, out var length) == OperationStatus.Done;
            hasUtf8 |= isValid && (length > 2 || rune.Value is >= 0xC0 and <= 0xFF);
            line = line == 0 && !isValid ? bytes[..at].Count((byte)'\n') + 1 : line;
            at += length;
        }

        return (Math.Max(line, 1), hasUtf8);
    }
}
