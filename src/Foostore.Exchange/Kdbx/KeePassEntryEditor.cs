using System.Xml.Linq;
using static Foostore.Exchange.Kdbx.KeePassValues;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// Changes one entry as KeePass would: before its first change, the entry as it was goes into its history.
/// </summary>
internal sealed class KeePassEntryEditor(KeePassDocument document, XElement entry, bool isNew)
{
    private static readonly string[] StandardKeys = ["Title", "UserName", "Password", "URL", "Notes", "otp"];

    public XElement Entry => entry;

    public int Edits { get; private set; }

    /// <summary>Sets what the item has. What only the entry has stays.</summary>
    public void SetFields(Credential item, string title)
    {
        SetText("UserName", item.Username, protect: false);
        SetText("Password", item.Password, protect: true);
        SetText("URL", item.Urls.FirstOrDefault(""), protect: false);
        SetText("Notes", item.Notes, protect: false);
        SetText("otp", KeePassOtp.AsAddress(item.Otp, title), protect: true);

        // Nothing says which fields are secret, so all are.
        var keys = new NameCounter(StandardKeys, StringComparer.Ordinal);
        foreach (var (key, value) in item.Fields.Where(field => field != ("title", TextOf(entry, "Title"))))
        {
            SetText(
                keys.Take(key.Length > 0 && FitsXml(key) ? key : ForeignNames.Join([key])),
                value,
                protect: true,
                evenIfEmpty: true
            );
        }

        var present = new Credential();
        present.AddTags(Child(entry, "Tags"));
        if (item.Tags.Where(FitsXml).Except(present.Tags).ToList() is [_, ..] added)
        {
            BeforeChange();
            entry.SetElementValue("Tags", string.Join(';', present.Tags.Concat(added)));
        }
    }

    public void SetAttachment(string name, byte[] content)
    {
        if (
            Pair(entry, "Binary", name) is not { } pair
            || document.Attachment(pair) is not { } old
            || !old.AsSpan().SequenceEqual(content)
        )
        {
            Set("Binary", name, document.AddAttachment(content));
        }
    }

    public void SetText(string key, string text, bool protect, bool evenIfEmpty = false)
    {
        var pair = Pair(entry, "String", key);
        if (pair is null ? text.Length > 0 || evenIfEmpty : text.Length > 0 && TextOf(pair) != text)
        {
            Set("String", key, Value(text, pair?.Element("Value") is { } old ? IsProtected(old) : protect));
        }
    }

    private void Set(string kind, string key, XElement value)
    {
        BeforeChange();
        var replacement = new XElement(kind, new XElement("Key", key), value);
        if (Pair(entry, kind, key) is { } pair)
        {
            pair.ReplaceWith(replacement);
        }
        else if (entry.Element("History") is { } history)
        {
            history.AddBeforeSelf(replacement);
        }
        else
        {
            entry.Add(replacement);
        }
    }

    private void BeforeChange()
    {
        if (Edits++ == 0 && !isNew)
        {
            var earlier = new XElement(entry);
            earlier.Elements("History").Remove();
            Ensure(entry, "History").Add(earlier);
            Ensure(entry, "Times")
                .SetElementValue(
                    "LastModificationTime",
                    Spell(DateTimeOffset.UtcNow, document.InnerBinaries is not null)
                );
        }
    }
}
