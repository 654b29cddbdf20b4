using System.Collections.Concurrent;
using Foostore.Entries;
using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Exchange;

/// <summary>The entries on their way out, and what a format could not take.</summary>
internal sealed class StoreExport
{
    public const string OtherLayout = "an import will give the values, but not the very text, of";
    public const string FirstLineOnly = "an import will give the first line as the password, and the rest as notes, of";
    public const string OtherName = "the format cannot hold the exact name of";

    private readonly ConcurrentQueue<(string Remark, string Name)> remarks = [];
    private readonly List<Omission> omissions = [];
    private readonly ConcurrentQueue<string> unclear = [];

    public StoreExport(IStore store)
    {
        Store = store;
        var listing = store.List();
        Entries = listing.Entries;
        omissions.AddRange(listing.Problems.Select(problem => new Omission(Omission.Unreadable, problem)));
        foreach (var (name, kind) in store.Absences())
        {
            LeaveOut(kind == AbsenceKind.Hidden ? Omission.Hidden : Omission.NotJoined, name);
        }
    }

    public IStore Store { get; }

    public IReadOnlyList<Entry> Entries { get; }

    public IReadOnlyList<Omission> Omissions => omissions;

    /// <summary>The entries whose password was exported as one of two readings.</summary>
    public IReadOnlyList<string> Unclear => [.. unclear.Order(StringComparer.Ordinal)];

    /// <summary>The entries that were written, but not quite as they are, by what is to be said of them.</summary>
    public ILookup<string, string> Remarks =>
        remarks.OrderBy(item => item.Name, StringComparer.Ordinal).ToLookup(item => item.Remark, item => item.Name);

    /// <summary>Called once for each entry, on any thread.</summary>
    public Action Advance { get; set; } = () => { };

    /// <summary>Whether a program with fields can hold this as text. Anything else is a file.</summary>
    public static bool FitsFields(byte[] content, EntryInfo info) =>
        info.Origin is null && content.Length <= ExchangeLimits.FieldLength && ContentKind.IsText(content);

    /// <summary>
    /// The content, or null if it is longer than <paramref name="limit"/>, for each entry that can be read.
    /// </summary>
    public IEnumerable<(Entry Entry, EntryInfo Info, byte[]? Content)> ReadAll(int limit)
    {
        foreach (var entry in Entries)
        {
            (Entry, EntryInfo, byte[]?)? read = null;
            if (Try(entry, content => read = (entry, content.Info, content.Stream.ReadAllUpTo(limit))))
            {
                NoteDoubt(entry, read!.Value.Item2, read.Value.Item3);
                yield return read.Value;
            }
        }
    }

    /// <summary>
    /// Opens the entry for <paramref name="use"/>. A damaged one is left out, so that the rest can still be rescued.
    /// </summary>
    public bool Try(Entry entry, Action<EntryContent> use)
    {
        Advance();
        try
        {
            using var content = Store.Open(entry);
            use(content);
            return true;
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            LeaveOut(Omission.Unreadable, entry.Name);
            return false;
        }
    }

    /// <summary>For a format that takes the password out of the text.</summary>
    public void NoteDoubt(Entry entry, EntryInfo info, byte[]? content)
    {
        if (
            content is not null
            && FitsFields(content, info)
            && PasswordRule.Locate(content) is { Doubt: not null, OpensPrivateKey: false }
        )
        {
            unclear.Enqueue(entry.Name);
        }
    }

    public void Remark(string remark, string name) => remarks.Enqueue((remark, name));

    public void RemarkOnName(string name, string written)
    {
        if (written != string.Join('/', name.Split('/').Where(part => part != ".")))
        {
            Remark(OtherName, name);
        }
    }

    public void LeaveOut(string reason, string name)
    {
        lock (omissions)
        {
            omissions.Add(new Omission(reason, name));
        }
    }
}
