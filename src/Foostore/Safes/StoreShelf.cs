using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>
/// Keeps closed files as entries of a store. A shared folder has no part in that: its members could otherwise put
/// files on this disk, or claim a path and so be sent the file that is closed there.
/// </summary>
internal sealed class StoreShelf(IStore whole) : IShelf
{
    private readonly IStore store = whole.Parts[0];
    private readonly HashSet<string> newNames = [];

    public bool HasHistory => true;

    public IEnumerable<Entry> List(SafeReport report)
    {
        var listing = store.List();
        report.Warnings.AddRange(listing.Problems);

        // A conflict copy sorts after the name that it was made from, and so never takes its place.
        return listing.Entries.Where(entry => SafePaths.IsSafeEntry(entry.Name));
    }

    public Entry Require(string name) => store.Require(name);

    public EntryContent Open(Entry entry) => store.Open(entry);

    /// <summary>Two paths can give one name, and an ordinary entry may have it already.</summary>
    public string NewName(string recorded)
    {
        var wanted = store.CanonicalName(string.Join('/', SafePaths.EntryPath(recorded)));
        var name = wanted;
        for (var number = 2; store.Find(name) is not null || !newNames.Add(name); number++)
        {
            name = $"{wanted} ({number})";
        }

        return name;
    }

    public IShelfWrite BeginWrite() => new Write(store.BeginWrite());

    public void Settle() => store.CommitStaged();

    private sealed class Write(IWriteBatch batch) : IShelfWrite
    {
        public void Put(string name, Stream content, EntryInfo info) => batch.Put(name, content, info);

        public void Commit() => batch.Commit();

        public void Dispose() => batch.Dispose();
    }
}
