using Foostore.Entries;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;
using Foostore.Stores.Vault;
using Foostore.Text;

namespace Foostore.Stores.Sharing;

/// <summary>One vault under the names that it has in the tree. It gives and takes whole names.</summary>
internal abstract class VaultPart : IStore
{
    public abstract string Root { get; }

    public abstract string? SharedFolder { get; }

    /// <summary>The vault itself, under its own names. Only this can be synced.</summary>
    public abstract VaultStore Vault { get; }

    public IRevisions Revisions => new PartRevisions(this, Vault.Revisions);

    public IDeviceEntries DeviceEntries => Vault.DeviceEntries;

    public bool CachesCatalog => true;

    /// <summary>The name in the vault, or null for one that this part cannot hold.</summary>
    public abstract string? Inner(string name);

    /// <summary>The name in the tree, or null for an entry that is not shown.</summary>
    public abstract string? Outer(string name);

    /// <summary>What is stored beside an entry's content, as this part would store it.</summary>
    public abstract EntryInfo? InfoToStore(string name, EntryInfo? info);

    public abstract Listing List();

    public abstract Catalog ReadCatalog();

    public string? SharedFolderOf(string name) => SharedFolder;

    public Entry? Find(string name)
    {
        name = EntryName.Tidy(name);
        return Inner(name) is { } inner && Vault.Find(inner) is { } entry ? entry with { Name = name } : null;
    }

    public virtual EntryContent Open(Entry entry) => Vault.Open(Inside(entry));

    public bool HasConflictCopy(string name) => Inner(name) is { } inner && Vault.HasConflictCopy(inner);

    public bool MayHaveConflicts() => Vault.MayHaveConflicts();

    public string CanonicalName(string name)
    {
        var canonical = EntryName.Parse(name);
        _ = RequireInner(canonical);
        return canonical;
    }

    public string CanonicalTerm(string term) => Nfc.Normalize(term);

    public IWriteBatch BeginWrite() => new Batch(this, Vault.BeginWrite());

    public bool CommitStaged() => Vault.CommitStaged();

    public IEnumerable<string> Orphans() => [];

    public IReadOnlyList<LocalChange> Uncommitted() => Vault.Uncommitted();

    public IEnumerable<Leftover> Examine(IReadOnlyList<string> strays) => Vault.Examine(strays);

    public virtual IReadOnlyList<string> Reset() => Vault.Reset();

    /// <summary>The vault belongs to whoever opened it.</summary>
    public void Dispose() { }

    private string RequireInner(string name)
    {
        if (Inner(EntryName.Tidy(name)) is { } inner)
        {
            return inner;
        }

        throw EntryName.Unusable(EntryName.Parse(name), "foostore keeps it for the records of shared folders");
    }

    private Entry Inside(Entry entry) => SharedFolder is null ? entry : entry with { Name = RequireInner(entry.Name) };

    private sealed class Batch(VaultPart part, IWriteBatch batch) : IWriteBatch
    {
        public void Put(string name, Stream content, EntryInfo? info = null) =>
            batch.Put(part.RequireInner(name), content, part.InfoToStore(name, info));

        public void Replace(Entry entry, Stream content) => batch.Replace(part.Inside(entry), content);

        public void Remove(Entry entry) => batch.Remove(part.Inside(entry));

        public void Commit() => batch.Commit();

        public void Dispose() => batch.Dispose();
    }
}
