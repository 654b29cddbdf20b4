using System.Globalization;
using System.Xml.Linq;
using Foostore.Exchange.Sources;
using static Foostore.Exchange.Kdbx.KeePassValues;

namespace Foostore.Exchange.Kdbx;

/// <summary>Reads the entries of a document, from a database or from an XML export.</summary>
internal sealed class KeePassEntries(KeePassDocument document)
{
    private readonly FieldReferences references = new(document);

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
                var item = Read(entry, path);
                if (isDeleted)
                {
                    source.LeaveOut(Omission.Deleted, item.Name);
                    continue;
                }

                source.LeaveOutIf(entry.Elements("History").Elements("Entry").Any(), Omission.History, item.Name);
                Attach(item, entry, source);
                yield return item.ToRecord();
            }
        }
    }

    /// <summary>Everything but the attachments.</summary>
    public Credential Read(XElement entry, string[] path)
    {
        var item = new Credential
        {
            Title = references.Resolve(TextOf(entry, "Title")),
            Modified = Time(entry, "LastModificationTime"),
        };
        item.Folders.AddRange(path);
        item.AddTags(Child(entry, "Tags"));
        foreach (var pair in entry.Elements("String"))
        {
            var (key, value) = (Child(pair, "Key"), references.Resolve(TextOf(pair)));
            if (key is "UserName" or "Password" or "URL" or "Notes" or "otp")
            {
                item.Offer(key.ToLowerInvariant(), key, value);
            }
            else if (key != "Title")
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
            item.Add("expires", expiry.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
        }

        return item;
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
