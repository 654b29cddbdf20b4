using System.Xml;
using System.Xml.Linq;
using Foostore.Exchange.Sources;
using static Foostore.Exchange.Kdbx.KeePassValues;

namespace Foostore.Exchange.Kdbx;

/// <summary>The XML exports of KeePass 2, KeePassXC and KeePassX 0.4.</summary>
internal sealed class KeePassXmlFormat : IForeignFormat
{
    public string Name => "keepass";

    public string Title => "KeePass XML";

    public bool MayBeEmpty => true;

    public bool Recognises(ImportSource source) =>
        source.StartsWith('<')
        && ExportText.Preview(source.Head) is var start
        && (
            start.Contains("<KeePassFile", StringComparison.Ordinal)
            || start.Contains("KEEPASSX_DATABASE", StringComparison.Ordinal)
        );

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var root = Parse(source);
        if (root.Name == "database")
        {
            return root.Descendants("entry").Select(entry => FromKeePassX(entry).ToRecord());
        }

        return root.Descendants().Any(value => IsProtected(value) && value.Value.Length > 0)
            ? throw FoostoreException.Refused(
                $"The passwords in '{source.Path}' are still encrypted. Import the .kdbx file itself."
            )
            : new KeePassEntries(new KeePassDocument(root, innerBinaries: null)).Import(source);
    }

    private static XElement Parse(ImportSource source)
    {
        try
        {
            return SafeXml.Parse(source.Text);
        }
        catch (XmlException error)
        {
            throw FoostoreException.Refused(
                $"'{source.Path}' is not valid XML at line {error.LineNumber}, or uses an entity there, "
                    + "which foostore never expands. Export it again."
            );
        }
    }

    private static Credential FromKeePassX(XElement entry)
    {
        var item = new Credential
        {
            Title = Child(entry, "title"),
            Username = Child(entry, "username"),
            Password = Child(entry, "password"),
            Notes = string.Concat(
                entry.Elements("comment").Nodes().Select(node => node is XText text ? text.Value : "\n")
            ),
            Modified = ForeignTime.Parse(Child(entry, "lastmod")),
        };
        item.Folders.AddRange(entry.Ancestors("group").Reverse().Select(group => Child(group, "title")));
        item.Urls.Add(Child(entry, "url"));
        if (Child(entry, "bin") is { Length: > 0 } file)
        {
            item.Attachments.Add(new ForeignRecord([Child(entry, "bindesc")], Convert.FromBase64String(file)));
        }

        return item;
    }
}
