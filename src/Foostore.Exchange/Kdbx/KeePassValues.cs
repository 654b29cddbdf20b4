using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// The values in KeePass's XML. In an opened document a protected one is the Base64 of its bare bytes.
/// </summary>
internal static class KeePassValues
{
    public static bool IsProtected(XElement value) => IsTrue(value.Attribute("Protected")?.Value);

    public static bool IsTrue(string? text) => "True".Equals(text?.Trim(), StringComparison.OrdinalIgnoreCase);

    public static string Child(XElement? parent, string name) => parent?.Element(name)?.Value ?? "";

    /// <summary>The text of a <c>String</c> element.</summary>
    public static string TextOf(XElement? pair) =>
        pair?.Element("Value") is not { } value ? ""
        : IsProtected(value) ? Encoding.UTF8.GetString(Convert.FromBase64String(value.Value))
        : value.Value;

    public static string TextOf(XElement entry, string key) => TextOf(Pair(entry, "String", key));

    public static XElement? Pair(XElement entry, string kind, string key) =>
        entry.Elements(kind).FirstOrDefault(pair => Child(pair, "Key") == key);

    /// <summary>
    /// XML cannot hold most control characters, so text with one is protected whether or not that was asked for.
    /// </summary>
    public static XElement Value(string text, bool protect) =>
        protect || !FitsXml(text)
            ? new XElement(
                "Value",
                new XAttribute("Protected", "True"),
                Convert.ToBase64String(Encoding.UTF8.GetBytes(text))
            )
            : new XElement("Value", text);

    public static bool FitsXml(string text) =>
        !text.Any(c => c is (< ' ' and not ('\t' or '\n' or '\r')) or (>= '\u007F' and <= '\u009F') or >= '\uFFFE');

    public static XElement NewUuid() => new("UUID", Convert.ToBase64String(Guid.NewGuid().ToByteArray()));

    public static DateTimeOffset? Time(XElement entry, string name)
    {
        var text = Child(entry.Element("Times"), name).Trim();
        Span<byte> bytes = stackalloc byte[8];
        return
            Convert.TryFromBase64String(text, bytes, out var length)
            && length == 8
            && new ByteCursor(bytes).UInt64() is var seconds
            && seconds <= (ulong)(DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond)
            ? new DateTimeOffset((long)seconds * TimeSpan.TicksPerSecond, TimeSpan.Zero)
            : ForeignTime.Parse(text);
    }

    public static string Spell(DateTimeOffset time, bool isVersion4) =>
        isVersion4
            ? Convert.ToBase64String(LittleEndian.Bytes64((ulong)(time.UtcTicks / TimeSpan.TicksPerSecond)))
            : time.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);

    /// <summary>The child of that name, added if there is none.</summary>
    public static XElement Ensure(XElement parent, string name)
    {
        if (parent.Element(name) is null)
        {
            parent.Add(new XElement(name));
        }

        return parent.Element(name)!;
    }
}
