using Foostore.Entries;
using Foostore.Passwords.OneTime;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>One reading of an entry. However large that is, only as much is read as a login can have.</summary>
internal sealed class ShownEntry
{
    private readonly byte[] text = [];
    private readonly DateTimeOffset? modified;

    public ShownEntry(IStore store, Entry entry)
    {
        Entry = entry;
        try
        {
            SharedFolder = store.SharedFolderOf(entry.Name);
            IsInConflict = ConflictName.OriginalOf(entry.Name) is not null || store.HasConflictCopy(entry.Name);
            using var content = store.Open(entry);
            modified = content.Info.Modified;
            var bytes = content.Stream.ReadAllUpTo(FieldAccess.LoginLimit);
            Remark = RemarkOn(bytes);
            text = Remark is null ? bytes! : [];
        }
        catch (FoostoreException error) when (error.Failure is not Failure.Locked)
        {
            Remark = error.Message;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            Remark = "It cannot be read. Run 'foostore check'.";
        }
    }

    public Entry Entry { get; }

    public string? SharedFolder { get; }

    public bool IsInConflict { get; }

    /// <summary>Why it has no fields to show, or null.</summary>
    public string? Remark { get; }

    public IReadOnlyList<ShownField> Fields =>
        field ??= text.Length == 0 ? [] : ShownFields.Of(ConflictName.OriginalOf(Entry.Name) ?? Entry.Name, text);

    public bool IsSameAs(ShownEntry other) =>
        (Entry.Id, IsInConflict, Remark, modified) == (other.Entry.Id, other.IsInConflict, other.Remark, other.modified)
        && text.AsSpan().SequenceEqual(other.text);

    /// <summary>Null if it has no key for one-time codes that can be read.</summary>
    public OtpKey? ReadOtpKey()
    {
        try
        {
            return new OtpEntry(Entry.Name, new EntryFields(Entry.Name, text)).Uri.Key;
        }
        catch (FoostoreException)
        {
            // Asking for the code says what is wrong.
            return null;
        }
    }

    private static string? RemarkOn(byte[]? content)
    {
        const string WayOut = "'foostore open' and 'foostore export' give it.";
        if (content is null)
        {
            return $"A document of over {FieldAccess.LoginLimit >> 10} KiB. {WayOut}";
        }

        if (content.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
        {
            return "It is empty.";
        }

        return ContentKind.IsText(content) ? null : $"Not UTF-8 text: {content.Length:N0} bytes. {WayOut}";
    }
}
