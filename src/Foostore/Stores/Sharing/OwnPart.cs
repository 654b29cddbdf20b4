using Foostore.Stores.Content;
using Foostore.Stores.Vault;

namespace Foostore.Stores.Sharing;

/// <summary>The user's own vault, without the records of shared folders.</summary>
internal sealed class OwnPart(VaultStore vault) : VaultPart
{
    public override string Root => vault.Root;

    public override string? SharedFolder => null;

    public override VaultStore Vault => vault;

    public override string? Inner(string name) => FolderRecords.IsRecord(name) ? null : name;

    public override string? Outer(string name) => Inner(name);

    public override EntryInfo? InfoToStore(string name, EntryInfo? info) => info;

    public override Listing List()
    {
        var listing = vault.List();
        return listing with { Entries = WithoutRecords(Sorted.Entries, listing.Entries) };
    }

    public override Catalog ReadCatalog()
    {
        var catalog = vault.ReadCatalog();
        return catalog with { Cards = WithoutRecords(Sorted.Cards, catalog.Cards) };
    }

    private static IReadOnlyList<T> WithoutRecords<T>(SortedItems<T> sorted, IReadOnlyList<T> items)
    {
        var others = sorted.Below(items, FolderRecords.Prefix);
        var records = others.RemoveAll(item => FolderRecords.IsRecord(sorted.NameOf(item)));
        return records == 0 ? items : sorted.With(items, FolderRecords.Prefix, others);
    }
}
