using System.Globalization;
using System.Xml.Linq;
using Foostore.Exchange.Sources;
using static Foostore.Exchange.Kdbx.KeePassValues;

namespace Foostore.Exchange.Kdbx;

/// <summary>Reads the entries of a document, from a database or from an XML export.</summary>
internal sealed class KeePassEntries(KeePassDocument document)
{
    private readonly Placeholders placeholders = new([
        .. document.Groups().SelectMany(group => group.Group.Elements("Entry").Select(Strings)),
    ]);

    public IEnumerable<ForeignRecord> Import(ImportSource source)
    {
        foreach (var (group, path, isDeleted) in document.Groups())
        {
            source.LeaveOutIf(
                !isDeleted && Child(group, "Notes").Length > 0,
                "the notes of the groups",
                ForeignNames.Join(path is [] ? [Child(group, "Name")] : path)
            );
            foreach (var entry in group.Elements("Entry"))
            {
                var read = Read(entry, path);
                if (isDeleted)
                {
                    source.LeaveOut(Omission.Deleted, read.Item.Name);
                    continue;
                }

                source.LeaveOutIf(entry.Elements("History").Elements("Entry").Any(), Omission.History, read.Item.Name);
                Attach(read.Item, entry, source);
                var exact = read.Exact(KeePassLayouts.Of(entry));
                source.DoubtIf(exact is null && !read.IsWhole, Placeholders.Unresolved, read.Item);
                yield return read.Item.ToRecord(exact) with
                {
                    IsExportOf = exact is null && read.Item.Attachments.Count == 0 ? read.HoldsValuesOf : null,
                };
            }
        }
    }

    /// <summary>Everything but the attachments.</summary>
    public KeePassItem Read(XElement entry, string[] path)
    {
        var written = Strings(entry);
        var (values, isWhole) = placeholders.Resolve(written);
        var item = new Credential
        {
            Title = values.GetValueOrDefault("Title", ""),
            Modified = Time(entry, "LastModificationTime"),
        };
        item.Folders.AddRange(path);
        item.AddTags(Child(entry, "Tags"));
        values.Remove("Title");
        foreach (var (key, value) in values)
        {
            if (KeePassStrings.IsStandard(key))
            {
                item.Offer(key.ToLowerInvariant(), key, value);
            }
            else
            {
                item.Add(key, value);
            }
        }

        // Programs write fields and tags in different orders, and saving in another must not make the entry a new one.
        item.Fields.Sort((left, right) => string.CompareOrdinal(left.Key, right.Key));
        item.Tags.Sort(StringComparer.Ordinal);
        KeePassOtp.Gather(item);
        if (IsTrue(Child(entry.Element("Times"), "Expires")) && Time(entry, "ExpiryTime") is { } expiry)
        {
            var day = expiry.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
            if (values.GetValueOrDefault("expires") != day)
            {
                item.Add("expires", day);
                values[values.ContainsKey("expires") ? "expires (2)" : "expires"] = day;
            }
        }

        // An export does not write the field in which an import keeps a title that is no name.
        if (item.HasChangedTitle)
        {
            values.TryAdd("title", item.Title);
        }

        return new KeePassItem(item, written, values, isWhole);
    }

    private static EntryStrings Strings(XElement entry)
    {
        // A key should appear once. Where it does not, no value is lost.
        var keys = new NameCounter();
        var values = entry
            .Elements("String")
            .Where(pair => Child(pair, "Key") != KeePassLayouts.Key)
            .ToDictionary(pair => keys.Take(Child(pair, "Key")), TextOf);
        Span<byte> uuid = stackalloc byte[16];
        var hasUuid = Convert.TryFromBase64String(Child(entry, "UUID"), uuid, out var length) && length == uuid.Length;
        return new EntryStrings(hasUuid ? Convert.ToHexString(uuid) : "", values);
    }

    private void Attach(Credential item, XElement entry, ImportSource source)
    {
        foreach (var pair in entry.Elements("Binary"))
        {
            if (document.Attachment(pair) is { } content)
            {
                item.Attachments.Add(
                    new ForeignRecord([Child(pair, "Key")], () =>
                        new MemoryStream(content.Array!, content.Offset, content.Count, writable: false)
                    )
                    {
                        KnownBytes = content.Count,
                    }
                );
            }
            else
            {
                source.LeaveOut(Omission.MissingAttachments, $"{item.Name}/{Child(pair, "Key")}");
            }
        }
    }
}
