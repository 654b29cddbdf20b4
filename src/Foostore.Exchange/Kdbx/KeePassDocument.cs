using System.Globalization;
using System.Xml.Linq;
using static Foostore.Exchange.Kdbx.KeePassValues;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// The XML of a database, kept whole so that what foostore does not understand survives a save, and its attachments.
/// </summary>
internal sealed class KeePassDocument
{
    private readonly Dictionary<string, XElement> pool = [];
    private readonly Dictionary<XElement, byte[]> decoded = [];
    private int inflatedBytes;

    /// <param name="innerBinaries">
    /// Version 4's attachments, each after its flag byte. Null where they are in the XML.
    /// </param>
    public KeePassDocument(XElement root, List<byte[]>? innerBinaries)
    {
        Root = root;
        InnerBinaries = innerBinaries;
        RootGroup = root.Element("Root")?.Element("Group") ?? throw KdbxFaults.Damaged("it has no root group");
        Meta = Ensure(root, "Meta");
        foreach (var binary in Meta.Elements("Binaries").Elements("Binary"))
        {
            pool[binary.Attribute("ID")?.Value ?? ""] = binary;
        }
    }

    public XElement Root { get; }

    public XElement Meta { get; }

    public XElement RootGroup { get; }

    public List<byte[]>? InnerBinaries { get; }

    public static KeePassDocument New() =>
        new(
            new XElement(
                "KeePassFile",
                new XElement("Meta", new XElement("Generator", "foostore"), new XElement("DatabaseName", "foostore")),
                new XElement("Root", new XElement("Group", NewUuid(), new XElement("Name", "Root")))
            ),
            innerBinaries: []
        );

    /// <summary>
    /// Every group, parents first, with its path below the root and whether it is in the recycle bin.
    /// </summary>
    public IEnumerable<(XElement Group, string[] Path, bool IsDeleted)> Groups()
    {
        var bin = Child(Meta, "RecycleBinUUID") is var id && id.AsSpan().ContainsAnyExcept('A', '=') ? id : null;
        var waiting = new Queue<(XElement Group, string[] Path, bool IsDeleted)>([(RootGroup, [], false)]);
        while (waiting.TryDequeue(out var next))
        {
            yield return next;
            foreach (var group in next.Group.Elements("Group"))
            {
                waiting.Enqueue(
                    (group, [.. next.Path, Child(group, "Name")], next.IsDeleted || Child(group, "UUID") == bin)
                );
            }
        }
    }

    /// <summary>The content of an entry's <c>Binary</c> element, or null if it refers to nothing.</summary>
    public ArraySegment<byte>? Attachment(XElement pair)
    {
        var value = pair.Element("Value");
        if (value?.Attribute("Ref")?.Value is not { } reference)
        {
            return value is null ? Missing : Decode(value);
        }

        if (uint.TryParse(reference, CultureInfo.InvariantCulture, out var index) && index < InnerBinaries?.Count)
        {
            return new ArraySegment<byte>(InnerBinaries[(int)index])[1..];
        }

        return pool.TryGetValue(reference, out var binary) ? Decode(binary) : Missing;
    }

    /// <summary>Stores a file, and gives the <c>Value</c> element that refers to it.</summary>
    public XElement AddAttachment(byte[] content)
    {
        var id = InnerBinaries?.Count ?? pool.Count;
        if (InnerBinaries is not null)
        {
            InnerBinaries.Add([1, .. content]);
        }
        else
        {
            var binary = new XElement("Binary", Convert.ToBase64String(content));
            while (!pool.TryAdd(id.ToString(CultureInfo.InvariantCulture), binary))
            {
                id++;
            }

            binary.SetAttributeValue("ID", id);
            Ensure(Meta, "Binaries").Add(binary);
        }

        return new XElement("Value", new XAttribute("Ref", id));
    }

    public bool HasSameContent(KeePassDocument other) =>
        XNode.DeepEquals(Root, other.Root)
        && (InnerBinaries ?? []).SequenceEqual(
            other.InnerBinaries ?? [],
            EqualityComparer<byte[]>.Create((left, right) => left.AsSpan().SequenceEqual(right))
        );

    // A bare null would convert to an empty segment.
    private static ArraySegment<byte>? Missing => default;

    private ArraySegment<byte> Decode(XElement binary)
    {
        if (!decoded.TryGetValue(binary, out var content))
        {
            content = Convert.FromBase64String(binary.Value);
            if (IsTrue(binary.Attribute("Compressed")?.Value))
            {
                content = Inflation.Gunzip(content, ExchangeLimits.DatabaseBytes - inflatedBytes, "the attachments");
                inflatedBytes += content.Length;
            }

            decoded[binary] = content;
        }

        return content;
    }
}
