namespace Foostore.Services.SecretItems;

/// <summary>The session collection, which never reaches the disk.</summary>
internal sealed class MemoryShelf : IItemShelf
{
    private const int MostItems = 1024;
    private const int SizeLimit = 16 * 1024 * 1024;

    private readonly Lock gate = new();
    private readonly Dictionary<string, (ItemCard Card, Item Item)> items = [];
    private long writes;

    public event Action<ItemIndex, ItemIndex>? Changed;

    public ItemIndex Index { get; private set; } = new([], CollectionList.Empty);

    public Item Read(string id)
    {
        lock (gate)
        {
            return Require(id).Item;
        }
    }

    public ItemCard Create(Item item, bool replace)
    {
        lock (gate)
        {
            return Put(replace ? Index.Cards.FirstOrDefault(card => card.Description.IsTwinOf(item)) : null, item);
        }
    }

    public void Change(string id, Func<Item, Item> change)
    {
        lock (gate)
        {
            var (card, item) = Require(id);
            Put(card, change(item));
        }
    }

    public void Remove(string id)
    {
        lock (gate)
        {
            items.Remove(Require(id).Card.Id);
            Publish(Index.List);
        }
    }

    public void ChangeCollections(Func<CollectionList, CollectionList> change)
    {
        lock (gate)
        {
            Publish(change(Index.List));
        }
    }

    public void Forget()
    {
        lock (gate)
        {
            items.Clear();
            Publish(CollectionList.Empty);
        }
    }

    private (ItemCard Card, Item Item) Require(string id) =>
        items.TryGetValue(id, out var kept) ? kept : throw FoostoreException.NotFound("There is no such item.");

    private ItemCard Put(ItemCard? old, Item item)
    {
        var others = items.Values.Where(kept => kept.Card != old).Select(kept => kept.Item);
        List<Item> all = [item.Checked(), .. others];
        if (all.Count > MostItems || all.Sum(each => each.Secret.Length + each.DescriptionSize) > SizeLimit)
        {
            throw FoostoreException.Refused(
                $"The session collection holds at most {MostItems:N0} items and {SizeLimit >> 20} MiB."
            );
        }

        var version = $"{++writes}";
        var now = DateTimeOffset.UtcNow;
        var card = new ItemCard(old?.Name ?? version, item with { Secret = [] }, version, old?.Created ?? now, now);
        items[card.Id] = (card, item);
        Publish(Index.List);
        return card;
    }

    private void Publish(CollectionList list)
    {
        var before = Index;
        Index = new ItemIndex(items.Values.Select(kept => kept.Card), list);
        Changed?.Invoke(before, Index);
    }
}
