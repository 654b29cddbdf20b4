namespace Foostore.Services.SecretItems;

/// <summary>
/// A place for items. Every member may be used from any thread. An id that is no item's fails with
/// <see cref="Failure.NotFound"/>, and a shelf that is locked fails with <see cref="Failure.Locked"/>.
/// </summary>
internal interface IItemShelf
{
    /// <summary>Gives the index before and after. What another process did shows at the next use.</summary>
    event Action<ItemIndex, ItemIndex>? Changed;

    ItemIndex Index { get; }

    Item Read(string id);

    /// <param name="replace">Whether it takes the place of an item with the same attributes.</param>
    ItemCard Create(Item item, bool replace);

    void Change(string id, Func<Item, Item> change);

    void Remove(string id);

    void ChangeCollections(Func<CollectionList, CollectionList> change);

    /// <summary>Drops all that is held in memory.</summary>
    void Forget();
}
