using System.Buffers.Text;
using System.Text;
using Foostore.Entries;
using Foostore.Text;

namespace Foostore.Services.SecretItems;

/// <summary>
/// An item as a text entry. It holds no time and no random part, so two devices that store the same item write the
/// same bytes, and a merge finds no conflict.
/// </summary>
internal static class ItemText
{
    private const string PasswordKey = "password";
    private const string BinaryKey = "password_base64";
    private const string LabelKey = "label";
    private const string CollectionKey = "collection";
    private const string TypeKey = "content_type";
    private const string AttributePrefix = "attribute.";

    private static readonly string[] OwnKeys = [PasswordKey, BinaryKey, LabelKey, CollectionKey, TypeKey];

    /// <summary>Refuses, with the cause, an entry that is no item.</summary>
    public static Item Read(string name, byte[] content)
    {
        content = AsUtf8(content);
        if (!ContentKind.IsText(content))
        {
            throw FoostoreException.Refused("It is not UTF-8 text.");
        }

        var fields = TextFields.List(content);
        string? Field(string key) =>
            fields.FirstOrDefault(field => field.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;

        var attributes = new Dictionary<string, string>();
        foreach (var (key, value) in fields.Where(field => IsAttribute(field.Key)))
        {
            attributes.TryAdd(key[AttributePrefix.Length..], value);
        }

        return new Item
        {
            Collection = CollectionList.IdOf(Field(CollectionKey) ?? ""),
            Label = Field(LabelKey) ?? name[(name.IndexOf('/') + 1)..],
            Attributes = attributes,
            ContentType = Field(TypeKey) ?? Item.PlainText,
            Secret = SecretOf(Field(PasswordKey), Field(BinaryKey), content),
        }.Checked();
    }

    /// <param name="before">The entry as it was. What a person has added to it stays.</param>
    public static byte[] Write(Item item, byte[] before) => [.. TextFields.Build(FieldsOf(item)), .. Additions(before)];

    private static byte[] SecretOf(string? text, string? binary, byte[] content)
    {
        if (text is not null)
        {
            return Encoding.UTF8.GetBytes(text);
        }

        if (binary is not null)
        {
            return Base64.IsValid(binary)
                ? Convert.FromBase64String(binary)
                : throw FoostoreException.Refused($"Its field '{BinaryKey}' is not base64.");
        }

        return PasswordRule.Locate(content) is { Doubt: null, Source: not PasswordSource.FirstLineLikeField } sure
            ? Encoding.UTF8.GetBytes(sure.Value)
            : throw FoostoreException.Refused($"It has no field '{PasswordKey}'.");
    }

    private static IEnumerable<(string Key, string Value)> FieldsOf(Item item)
    {
        yield return ContentKind.IsText(item.Secret)
            ? (PasswordKey, Encoding.UTF8.GetString(item.Secret))
            : (BinaryKey, Convert.ToBase64String(item.Secret));
        yield return (LabelKey, item.Label);
        if (item.Collection != CollectionList.Default)
        {
            yield return (CollectionKey, item.Collection);
        }

        if (item.ContentType != Item.PlainText)
        {
            yield return (TypeKey, item.ContentType);
        }

        foreach (var (key, value) in item.SortedAttributes)
        {
            yield return (AttributePrefix + key, value);
        }
    }

    private static byte[] Additions(byte[] before)
    {
        var text = LosslessUtf8.Decode(AsUtf8(before));
        var others = FieldSyntax.Parse(text).Where(block => !OwnKeys.Has(block.Key) && !IsAttribute(block.Key));
        var kept = string.Concat(others.Select(block => text[block.Start..block.Next]));

        // An indented line would continue the field above it.
        return LosslessUtf8.Encode(kept is [' ' or '\t', ..] ? "\n" + kept : kept);
    }

    private static bool IsAttribute(string? key) =>
        key?.StartsWith(AttributePrefix, StringComparison.OrdinalIgnoreCase) == true;

    private static byte[] AsUtf8(byte[] content) =>
        content is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] && SavedText.TryDecode(content) is { } text
            ? Encoding.UTF8.GetBytes(text)
            : content;
}
