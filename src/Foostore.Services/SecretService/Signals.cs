using Foostore.Services.Bus;
using Foostore.Services.SecretItems;

namespace Foostore.Services.SecretService;

/// <summary>Tells clients what to read again. Anyone on the bus may listen, so a signal holds only paths.</summary>
internal sealed class Signals(SessionBus bus)
{
    public void OfChange(ItemIndex before, ItemIndex after)
    {
        OfNewCollections(before.Collections, after.Collections);
        foreach (var card in before.Cards.Where(card => SameItem(after, card) is null))
        {
            OfItem("ItemDeleted", card);
        }

        foreach (var card in after.Cards)
        {
            var old = SameItem(before, card);
            if (old?.Version != card.Version)
            {
                OfItem(old is null ? "ItemCreated" : "ItemChanged", card);
            }
        }

        foreach (var id in before.Collections)
        {
            if (!after.Collections.Contains(id))
            {
                OfCollection("CollectionDeleted", id);
            }
            else if (before.List.LabelOf(id) != after.List.LabelOf(id))
            {
                OfCollection("CollectionChanged", id);
            }
        }
    }

    public void OfLock(IReadOnlyList<string> collections, bool isLocked)
    {
        var changed = new Dictionary<string, Variant> { ["Locked"] = new(isLocked) };
        var paths = collections.Select(id => Target.PathOf(id).ToString());
        foreach (var path in paths.Append($"{Target.Root}/aliases/{Protocol.DefaultAlias}"))
        {
            bus.Signal(
                null,
                path,
                $"{SessionBus.Properties}.PropertiesChanged",
                Protocol.Collection,
                changed,
                Array.Empty<string>()
            );
        }

        foreach (var id in collections)
        {
            OfCollection("CollectionChanged", id);
        }
    }

    public void OfNewCollections(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        foreach (var id in after.Except(before))
        {
            OfCollection("CollectionCreated", id);
        }
    }

    private static ItemCard? SameItem(ItemIndex index, ItemCard card) =>
        index.Find(card.Id) is { } other && other.Description.Collection == card.Description.Collection ? other : null;

    private void OfCollection(string member, string id) =>
        bus.Signal(null, Target.Root, $"{Protocol.Service}.{member}", Target.PathOf(id));

    private void OfItem(string member, ItemCard card) =>
        bus.Signal(
            null,
            Target.PathOf(card.Description.Collection),
            $"{Protocol.Collection}.{member}",
            Target.PathOf(card)
        );
}
