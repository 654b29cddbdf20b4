using System.Collections.Concurrent;
using Foostore.Stores.Content;

namespace Foostore.Stores;

/// <summary>
/// A card for each entry, in the order of a listing, and a message for each file that is not readable.
/// </summary>
internal sealed record Catalog(IReadOnlyList<Card> Cards, IReadOnlyList<string> Problems)
{
    public static IReadOnlyList<Entry> EntriesOf(IReadOnlyList<Card> cards) =>
        new MappedList<Entry>(cards.Count, index => cards[index].Entry);

    /// <summary>Opens every entry. One whose content cannot be read is still found by its name.</summary>
    public static Catalog Scan(IStore store)
    {
        var listing = store.List();
        var problems = new ConcurrentBag<string>();
        var cards = Work.Map(listing.Entries, entry =>
        {
            try
            {
                using var content = store.Open(entry);
                return CardOf(entry, content);
            }
            catch (Exception error) when (error is FoostoreException or IOException or UnauthorizedAccessException)
            {
                problems.Add(FieldAccess.ProblemOf(entry, error));
                return Card.OfName(entry);
            }
        });
        return new Catalog(cards, [.. listing.Problems, .. problems.Order(StringComparer.Ordinal)]);
    }

    public static Card CardOf(Entry entry, EntryContent content) =>
        FieldAccess.TryReadLogin(entry, content) is { } text ? Card.Of(entry, text) : Card.OfName(entry);
}
