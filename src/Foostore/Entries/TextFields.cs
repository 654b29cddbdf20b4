using System.Text;
using Foostore.Text;

namespace Foostore.Entries;

/// <summary>
/// The <c>key: value</c> fields of a text entry. Keys match without regard to case. Any key and value
/// without a NUL come back exactly, and a change leaves every other byte alone.
/// </summary>
internal static class TextFields
{
    /// <summary>Every field in order, repeated keys included.</summary>
    public static IReadOnlyList<(string Key, string Value)> List(byte[] content) =>
        [.. Blocks(content).Where(block => block.Key is not null).Select(block => (block.Key!, block.Value))];

    /// <summary>The lines that belong to no field, without their line breaks.</summary>
    public static IReadOnlyList<string> OtherLines(byte[] content) =>
        [.. Blocks(content).Where(block => block.Key is null).Select(block => block.Value)];

    /// <summary>The value of the first field with this key, or null.</summary>
    public static string? Get(byte[] content, string key) =>
        Blocks(content).FirstOrDefault(block => block.HasKey(key))?.Value;

    /// <summary>A new entry with these fields, in this order. Keys may repeat.</summary>
    public static byte[] Build(IEnumerable<(string Key, string Value)> fields) =>
        LosslessUtf8.Encode(string.Concat(fields.Select(field => Spell(field.Key, field.Value, "\n"))));

    /// <summary>Changes the first field with this key, or adds one at the end.</summary>
    public static byte[] Set(byte[] content, string key, string value)
    {
        var text = LosslessUtf8.Decode(content);
        TextBlock? last = null;
        foreach (var block in FieldSyntax.Parse(text))
        {
            if (block.HasKey(key))
            {
                return block.Value == value ? content : LosslessUtf8.Encode(Replace(text, block, value));
            }

            last = block;
        }

        var lineBreak = FieldSyntax.LineBreakOf(text);
        var closing =
            last is null || last.Next > last.End ? ""
            : last.LineBreak.Length > 0 ? last.LineBreak
            : text.EndsWith('\r') ? "\r\n"
            : lineBreak;
        return LosslessUtf8.Encode(text + closing + Spell(key, value, lineBreak));
    }

    /// <summary>Takes out every field with this key.</summary>
    public static byte[] Remove(byte[] content, string key)
    {
        var text = LosslessUtf8.Decode(content);
        var kept = new StringBuilder();
        var from = 0;
        foreach (var block in FieldSyntax.Parse(text).Where(block => block.HasKey(key)))
        {
            kept.Append(text.AsSpan(from..block.Start));
            from = block.Next;
        }

        return LosslessUtf8.Encode(kept.Append(text.AsSpan(from)).ToString());
    }

    private static IEnumerable<TextBlock> Blocks(byte[] content) => FieldSyntax.Parse(LosslessUtf8.Decode(content));

    private static string Replace(string text, TextBlock field, string value)
    {
        var lineBreak = field.LineBreak.Length > 0 ? field.LineBreak : FieldSyntax.LineBreakOf(text);
        var gap = text.AsSpan(field.AfterColon..field.End).IndexOfAnyExcept(' ', '\t') is > 0 and var width
            ? text.Substring(field.AfterColon, width)
            : " ";
        var closing = field.Next > field.End ? lineBreak : "";
        return text[..field.AfterColon]
            + FieldSyntax.SpellValue(RequireText(value), lineBreak, gap)
            + closing
            + text[field.Next..];
    }

    private static string Spell(string key, string value, string lineBreak) =>
        FieldSyntax.SpellKey(key) + FieldSyntax.SpellValue(RequireText(value), lineBreak) + lineBreak;

    private static string RequireText(string value) =>
        ContentKind.IsText(LosslessUtf8.Encode(value))
            ? value
            : throw FoostoreException.Refused(
                "A field holds UTF-8 text with no NUL, and this value is not. "
                    + "Store it as an entry of its own, with 'add' or 'import'."
            );
}
