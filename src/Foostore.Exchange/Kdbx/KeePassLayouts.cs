using System.Text;
using System.Xml.Linq;
using Foostore.Entries;
using static Foostore.Exchange.Kdbx.KeePassValues;

namespace Foostore.Exchange.Kdbx;

/// <summary>Where a database keeps an entry's <see cref="EntryLayout"/>.</summary>
internal static class KeePassLayouts
{
    public const string Key = "foostore layout";

    public static string Of(XElement entry) =>
        Holder(entry) switch
        {
            null => "",
            { Name.LocalName: "String" } pair => TextOf(pair),
            var item => Child(item, "Value"),
        };

    /// <summary>
    /// It goes into the entry's custom data, out of the user's sight. Version 3 has none, and a layout that spells out
    /// more than keys may hold a secret, so these get a protected string.
    /// </summary>
    public static void Set(XElement entry, string layout, bool isVersion4)
    {
        Holder(entry)?.Remove();
        if (layout.Length == 0)
        {
            return;
        }

        if (isVersion4 && HasOnlyKeys(layout) && FitsXml(layout))
        {
            Ensure(entry, "CustomData")
                .Add(new XElement("Item", new XElement("Key", Key), new XElement("Value", layout)));
        }
        else
        {
            var pair = new XElement("String", new XElement("Key", Key), Value(layout, protect: true));
            (entry.Elements("String").LastOrDefault() ?? Ensure(entry, "UUID")).AddAfterSelf(pair);
        }
    }

    private static bool HasOnlyKeys(string layout)
    {
        var text = Encoding.UTF8.GetBytes(EntryLayout.LiteralText(layout));
        return TextFields.OtherLines(text).All(string.IsNullOrWhiteSpace)
            && TextFields.List(text).All(field => field.Key == "tags" || string.IsNullOrWhiteSpace(field.Value));
    }

    private static XElement? Holder(XElement entry) =>
        Pair(entry, "String", Key) ?? (entry.Element("CustomData") is { } data ? Pair(data, "Item", Key) : null);
}
