namespace Foostore.Stores.Sharing;

/// <summary>The two kinds of list that a store keeps in the order of its names.</summary>
internal static class Sorted
{
    public static SortedItems<Entry> Entries { get; } = new(entry => entry.Name, Listing.Order);

    public static SortedItems<Card> Cards { get; } = new(card => card.Name, Card.Order);
}
