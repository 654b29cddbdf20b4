using System.Xml.Linq;
using static Foostore.Exchange.Kdbx.KeePassValues;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// Changes one entry as KeePass would: before its first change, the entry as it was goes into its history.
/// </summary>
internal sealed class KeePassEntryEditor(KeePassDocument document, XElement entry, bool isNew)
{
    public XElement Entry => entry;

    public int Edits { get; private set; }

    /// <summary>Sets what the item has. What only the entry has stays.</summary>
    /// <param name="current">The values as they are read, so that a reference that is still right stays.</param>
    public void SetFields(KeePassStrings item, Dictionary<string, string> current)
    {
        foreach (var (key, value) in item.Values.Where(pair => current.GetValueOrDefault(pair.Key) != pair.Value))
        {
            // Nothing says which other fields are secret, so all are.
            var isOpen = key is "UserName" or "URL" or "Notes";
            SetText(key, value, protect: !isOpen, evenIfEmpty: !KeePassStrings.IsStandard(key));
        }

        var present = new Credential();
        present.AddTags(Child(entry, "Tags"));
        if (item.Tags.Except(present.Tags).ToList() is [_, ..] added)
        {
            BeforeChange();
            entry.SetElementValue("Tags", string.Join(';', present.Tags.Concat(added)));
        }
    }

    public void SetLayout(string layout)
    {
        if (KeePassLayouts.Of(entry) != layout)
        {
            BeforeChange();
            KeePassLayouts.Set(entry, layout, document.InnerBinaries is not null);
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
