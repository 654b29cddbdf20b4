using System.Xml.Linq;
using Foostore.Entries;
using Foostore.Injection;
using Foostore.Stores.Content;
using static Foostore.Exchange.Kdbx.KeePassValues;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// Writes a store's entries into a document and removes nothing from it. What is already there is found under the name
/// that an import gives it, so a database that was imported takes the store back without doubling.
/// </summary>
internal sealed class KeePassMerger
{
    private readonly KeePassDocument document;
    private readonly KeePassEntries reader;
    private readonly Dictionary<string, XElement> groups = [];
    private readonly Dictionary<string, (KeePassEntryEditor Editor, string? Attachment)> existing = [];
    private readonly NameCounter storeNames = new();

    public KeePassMerger(KeePassDocument document)
    {
        this.document = document;
        reader = new KeePassEntries(document);
        var names = new NameCounter();
        List<(string Name, KeePassEntryEditor Editor)> entries = [];
        foreach (var (group, path, _) in document.Groups().Where(group => !group.IsDeleted))
        {
            groups.TryAdd(FolderKey(path), group);
            entries.AddRange(
                group
                    .Elements("Entry")
                    .Select(entry =>
                        (
                            names.Take(reader.Read(entry, path).Item.Name),
                            new KeePassEntryEditor(document, entry, isNew: false)
                        )
                    )
            );
        }

        foreach (var (name, editor) in entries)
        {
            existing[name] = (editor, null);
            foreach (var file in editor.Entry.Elements("Binary").Select(pair => Child(pair, "Key")))
            {
                existing.TryAdd($"{name}/{ForeignNames.Join([file])}", (editor, file));
            }
        }
    }

    /// <summary>The new entries whose very text an import will not give back.</summary>
    public List<string> WithoutLayout { get; } = [];

    public MergeOutcome Put(string name, byte[] content, EntryInfo info)
    {
        var path = name.Split('/').Where(part => part != ".").DefaultIfEmpty("").ToArray();
        var title = ForeignNames.Join([path[^1]]);
        var isFile = !StoreExport.FitsFields(content, info);
        if (!existing.TryGetValue(storeNames.Take(ForeignNames.Join(path)), out var found))
        {
            var added = NewEntry(path[..^1], title, info.Modified);
            if (isFile)
            {
                added.SetAttachment(title, content);
            }
            else if (!Fill(added, title, content, isNew: true))
            {
                WithoutLayout.Add(name);
            }

            return MergeOutcome.Added;
        }

        var attachment = found.Attachment ?? (isFile || IsWrapper(found.Editor.Entry, title) ? title : null);
        var editsBefore = found.Editor.Edits;
        if (attachment is null)
        {
            Fill(found.Editor, title, content, isNew: false);
        }
        else
        {
            found.Editor.SetAttachment(attachment, content);
        }

        return found.Editor.Edits > editsBefore ? MergeOutcome.Updated : MergeOutcome.Unchanged;
    }

    /// <returns>Whether an import will give this very text.</returns>
    private bool Fill(KeePassEntryEditor editor, string title, byte[] content, bool isNew)
    {
        var before = reader.Read(editor.Entry, []);
        if (before.Content(KeePassLayouts.Of(editor.Entry)).AsSpan().SequenceEqual(content))
        {
            return true;
        }

        var editsBefore = editor.Edits;
        editor.SetFields(new KeePassStrings(content, title), before.Values);

        // The store has this entry's placeholders as they are written, and they are to go on working.
        if (editor.Edits == editsBefore && before.HasPlaceholders)
        {
            return false;
        }

        // The spelling alone is no reason to change an entry, or to add a field that the user sees, as in version 3.
        var after = reader.Read(editor.Entry, []);
        var isUnchanged = !isNew && editor.Edits == editsBefore;
        if ((isUnchanged || document.InnerBinaries is null) && after.HoldsValuesOf(content))
        {
            editor.SetLayout("");
            return !SecretLookup.IsOneLongValue(content);
        }

        var layout = after.LayoutFor(content);
        editor.SetLayout(layout ?? "");
        return layout is not null;
    }

    private static string FolderKey(string[] path) =>
        string.Join('/', path.Select(ForeignNames.Part).Where(part => part.Length > 0));

    /// <summary>Whether the entry holds nothing but a file of its own name.</summary>
    private bool IsWrapper(XElement entry, string title) =>
        entry.Elements("Binary").ToList() is [var file]
        && Child(file, "Key") == title
        && TextFields.List(reader.Read(entry, []).Item.ToContent()) is [(_, "")];

    private KeePassEntryEditor NewEntry(string[] folders, string title, DateTimeOffset? modified)
    {
        var entry = new XElement("Entry", NewUuid(), Times(modified));
        var group = Group(folders);

        // Entries come before subgroups. Adding at the end is the quick case, and the usual one.
        if (group.LastNode is not XElement { Name.LocalName: "Entry" } && group.Element("Group") is { } firstSubgroup)
        {
            firstSubgroup.AddBeforeSelf(entry);
        }
        else
        {
            group.Add(entry);
        }

        var editor = new KeePassEntryEditor(document, entry, isNew: true);
        editor.SetText("Title", title, protect: false);
        return editor;
    }

    private XElement Group(string[] path)
    {
        if (!groups.TryGetValue(FolderKey(path), out var group))
        {
            var parent = Group(path[..^1]);
            if (ForeignNames.Part(path[^1]) is not { Length: > 0 } name)
            {
                return parent;
            }

            group = groups[FolderKey(path)] = new XElement("Group", NewUuid(), new XElement("Name", name), Times(null));
            parent.Add(group);
        }

        return group;
    }

    private XElement Times(DateTimeOffset? modified)
    {
        var time = Spell(modified ?? DateTimeOffset.UtcNow, document.InnerBinaries is not null);
        return new XElement(
            "Times",
            new XElement("CreationTime", time),
            new XElement("LastModificationTime", time),
            new XElement("Expires", "False")
        );
    }
}
