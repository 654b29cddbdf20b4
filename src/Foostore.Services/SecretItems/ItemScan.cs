using System.Globalization;
using Foostore.Stores.Revisions;

namespace Foostore.Services.SecretItems;

/// <summary>Keeps the index of a vault's items. After a change, it decrypts only the entries that differ.</summary>
internal sealed class ItemScan
{
    private Dictionary<string, Scanned> scanned = [];
    private IReadOnlyList<string> unlisted = [];
    private List<ItemCard> onDevice = [];
    private string? vaultStamp;
    private string? deviceStamp;

    /// <summary>Null before the first <see cref="Refresh"/>.</summary>
    public ItemIndex? Index { get; private set; }

    /// <summary>The synced entries that hold a version of this item: its own, and its conflict copies.</summary>
    public List<string> VersionsOf(string name) =>
        [
            .. scanned
                .Where(entry => entry.Value.Card is not null && OwnerOf(entry.Key) == name)
                .Select(entry => entry.Key),
        ];

    public ItemIndex Refresh(ItemEntries entries)
    {
        var (vaultNow, deviceNow) = (entries.Stamp, entries.Device.Stamp);

        // Damage on this disk is mended with no commit, so it is looked at anew.
        var mustScan = vaultNow != vaultStamp || Index is not { HasDamage: false };
        if (!mustScan && deviceNow == deviceStamp)
        {
            return Index!;
        }

        if (deviceNow != deviceStamp)
        {
            onDevice = ScanDevice(entries);
        }

        if (mustScan)
        {
            ScanVault(entries);
        }

        (vaultStamp, deviceStamp) = (vaultNow, deviceNow);
        Index = Assemble();
        return Index;
    }

    private static string OwnerOf(string name) => ConflictName.OriginalOf(name) is { } owner ? OwnerOf(owner) : name;

    private static List<ItemCard> ScanDevice(ItemEntries entries) =>
        [
            .. entries
                .Device.Read()
                .Select(entry => new ItemCard(
                    entry.Key,
                    Describe(entry.Key, entry.Value.Content),
                    entry.Value.Modified.ToString("O", CultureInfo.InvariantCulture),
                    entry.Value.Created,
                    entry.Value.Modified
                )
                {
                    IsDeviceOnly = true,
                }),
        ];

    private static Item Describe(string name, byte[] content) => ItemText.Read(name, content) with { Secret = [] };

    private static Scanned Scan(ItemEntries entries, string name, string version)
    {
        try
        {
            var (content, info) = entries.Read(name);
            var owner = OwnerOf(name);
            if (owner == CollectionList.EntryName)
            {
                return new Scanned(version) { List = CollectionList.Read(content) };
            }

            var (created, modified) = (ItemTimes.CreatedOf(info), ItemTimes.ModifiedOf(info));
            var card = new ItemCard(owner, Describe(owner, content), version, created, modified) { Source = name };
            return new Scanned(version) { Card = card };
        }
        catch (FoostoreException error) when (error.Failure is Failure.Refused or Failure.NotFound or Failure.Damaged)
        {
            return new Scanned(version)
            {
                Problem = $"'{name}' is not served. {error.Message}",
                IsDamaged = error.Failure == Failure.Damaged,
            };
        }
    }

    private void ScanVault(ItemEntries entries)
    {
        var (names, problems) = entries.List();
        List<(string Name, string Version)> versions = [.. entries.Versions(names)];
        var results = Work.Map(versions, entry =>
            scanned.GetValueOrDefault(entry.Name) is { IsDamaged: false } known && known.Version == entry.Version
                ? known
                : Scan(entries, entry.Name, entry.Version)
        );
        scanned = names.Zip(results).ToDictionary();
        unlisted = problems;
    }

    /// <summary>
    /// A merge picks the version that keeps the name by its digest. A program wants the one that was stored last.
    /// </summary>
    private ItemIndex Assemble()
    {
        var synced = scanned
            .Values.Select(entry => entry.Card)
            .OfType<ItemCard>()
            .GroupBy(card => card.Name)
            .Where(versions => versions.Any(card => card.Source == card.Name))
            .Select(versions => versions.MaxBy(card => (card.Modified, card.Source == card.Name))!);
        var list = scanned.GetValueOrDefault(CollectionList.EntryName)?.List ?? CollectionList.Empty;
        return new ItemIndex(onDevice.UnionBy(synced, card => card.Name), list)
        {
            HasDamage = unlisted.Count > 0 || scanned.Values.Any(entry => entry.IsDamaged),
            Problems = [.. unlisted, .. scanned.Values.Select(entry => entry.Problem).OfType<string>()],
        };
    }

    private sealed record Scanned(string Version)
    {
        public ItemCard? Card { get; init; }

        public CollectionList? List { get; init; }

        public string? Problem { get; init; }

        public bool IsDamaged { get; init; }
    }
}
