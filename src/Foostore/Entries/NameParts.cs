using System.Globalization;
using System.Text;

namespace Foostore.Entries;

/// <summary>Makes one part of an entry's name from text that a web page or another program chose.</summary>
internal static class NameParts
{
    /// <summary>A classic store names files after the parts, and a file's name has at most 255 bytes.</summary>
    private const int MostBytes = 120;

    /// <summary>
    /// It opens no folder, hides nothing and turns no text around. Different texts may give the same part.
    /// </summary>
    public static string Of(string text)
    {
        var part = OnOneLine(text).Replace('/', '_').Replace('\\', '_');

        // The credential helpers spell an empty user as '%' too.
        return part is "" or "." or ".." ? "%" + part : part;
    }

    /// <summary>The start of the text, with nothing that is invisible or moves what follows.</summary>
    public static string OnOneLine(string text)
    {
        var room = MostBytes;
        var kept = text.Trim().EnumerateRunes().TakeWhile(rune => (room -= rune.Utf8SequenceLength) >= 0);
        return string.Concat(kept.Select(rune => IsPlain(rune) ? rune.ToString() : "_")).TrimEnd();
    }

    private static bool IsPlain(Rune rune) =>
        rune != Rune.ReplacementChar
        && Rune.GetUnicodeCategory(rune)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
            );
}
