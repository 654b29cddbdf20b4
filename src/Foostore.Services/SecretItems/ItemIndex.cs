namespace Foostore.Services.SecretItems;

/// <summary>The items of one shelf at one moment.</summary>
internal sealed class ItemIndex
{
    private readonly Dictionary<string, ItemCard> byId;

    public ItemIndex(IEnumerable<ItemCard> cards, CollectionList list)
    {
        Cards =
        [
            .. cards
                .OrderByDescending(card => card.IsDeviceOnly)
                .ThenByDescending(card => card.Modified)
                .ThenByDescending(card => card.Name, StringComparer.Ordinal),
        ];
        byId = Cards.ToDictionary(card => card.Id);
        List = list;
        var named = Cards.Select(card => card.Description.Collection).Concat(list.Labels.Keys);
        Collections = [.. named.Order(StringComparer.Ordinal).Prepend(CollectionList.Default).Distinct()];
    }

    /// <summary>Most programs take the first match, so this device's own items lead, and then the newest.</summary>
    public IReadOnlyList<ItemCard> Cards { get; }

    public CollectionList List { get; }

    public IReadOnlyList<string> Collections { get; }

    /// <summary>Whether an entry that may be an item could not be read.</summary>
    public bool HasDamage { get; init; }

    /// <summary>Why entries of the folder are not served, with their names.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];

    public ItemCard? Find(string id) => byId.GetValueOrDefault(id);

    public IEnumerable<ItemCard> In(string collection) =>
        Cards.Where(card => card.Description.Collection == collection);

    /// <summary>A program that is told "none" may make a new key, and lose what the old one opened.</summary>
    public List<ItemCard> Search(IReadOnlyDictionary<string, string> attributes, string? collection)
    {
        List<ItemCard> found =
        [
            .. (collection is null ? Cards : In(collection)).Where(card => card.Description.Matches(attributes)),
        ];
        return found.Count == 0 && HasDamage ? throw FoostoreException.Damaged("An entry cannot be read.") : found;
    }
}
