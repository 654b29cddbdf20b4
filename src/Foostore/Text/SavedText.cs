using System.Text;
using System.Text.Unicode;

namespace Foostore.Text;

/// <summary>
/// Decodes a text file as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a mark.
/// </summary>
internal static class SavedText
{
    /// <summary>Reads a file of at most <paramref name="limit"/> bytes. Refuses one that is not Unicode.</summary>
    public static string ReadFile(string path, int limit)
    {
        using var file = File.OpenRead(path);
        var bytes = file.ReadAllUpTo(limit)
            ?? throw FoostoreException.Refused(
                $"'{path}' is larger than the limit of {limit >> 10:N0} KiB. Is it the right file?"
            );
        return TryDecode(bytes)
            ?? throw FoostoreException.Refused(
                $"'{path}' is not Unicode text, from line {FirstBadLine(bytes)} on. Save it as UTF-8."
            );
    }

    /// <summary>The text without its byte order mark, or null if the bytes are in no Unicode encoding.</summary>
    public static string? TryDecode(ReadOnlySpan<byte> bytes)
    {
        (Encoding encoding, var mark) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, false, true), 4),
            [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
            [0xEF, 0xBB, 0xBF, ..] => (new UTF8Encoding(false, true), 3),
            [not 0, 0, not 0, 0, ..] => (Utf16(bigEndian: false), 0),
            [0, not 0, 0, not 0, ..] => (Utf16(bigEndian: true), 0),
            _ => ((Encoding)new UTF8Encoding(false, true), 0),
        };
        try
        {
            return encoding.GetString(bytes[mark..]).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static UnicodeEncoding Utf16(bool bigEndian) =>
        new(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    private static int FirstBadLine(byte[] bytes)
    {
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        return bytes.AsSpan(0, valid).Count((byte)'\n') + 1;
    }
}
