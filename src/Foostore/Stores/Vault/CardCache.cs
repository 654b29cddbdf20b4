using System.Collections.Concurrent;
using System.Text;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Content;

namespace Foostore.Stores.Vault;

/// <summary>
/// The sorted cards of one tree. They have a file apart from <see cref="NameCache"/>'s, so that a listing does not pay
/// for them, and a release that knows only names leaves them alone.
/// </summary>
internal sealed class CardCache(Repository repository)
{
    private readonly TreeCacheFile file = new(repository, "cards-2");
    private readonly Lock gate = new();
    private (ObjectId Tree, Catalog Catalog)? latest;

    public Catalog Read(Snapshot snapshot)
    {
        lock (gate)
        {
            if (latest?.Tree != snapshot.Commit.Tree)
            {
                latest = (snapshot.Commit.Tree, Build(snapshot));
            }

            return latest.Value.Catalog;
        }
    }

    private static MappedList<Card> Unpack(ReadOnlyMemory<byte> records)
    {
        const int UsualLength = 128;
        var starts = new List<int>(records.Length / UsualLength);
        var bytes = records.Span;
        for (var at = 0; at < bytes.Length; at += Card.LengthOf(bytes[at..]))
        {
            starts.Add(at);
        }

        starts.Add(bytes.Length);
        return new MappedList<Card>(starts.Count - 1, index => new Card(records[starts[index]..starts[index + 1]]));
    }

    /// <summary>Fills <paramref name="packed"/> with the cached cards that stay and the fresh ones, in order.</summary>
    private static void Merge(IEnumerable<Card> kept, List<Card> fresh, Stream packed)
    {
        fresh.Sort(Card.Order);
        var next = 0;
        foreach (var card in kept)
        {
            for (; next < fresh.Count && Card.Order(fresh[next], card) < 0; next++)
            {
                packed.Write(fresh[next].Bytes);
            }

            packed.Write(card.Bytes);
        }

        for (; next < fresh.Count; next++)
        {
            packed.Write(fresh[next].Bytes);
        }
    }

    private Catalog Build(Snapshot snapshot)
    {
        var (records, changes) = file.LoadAndCompare(snapshot);
        var cached = Unpack(records);
        if (changes.Count == 0)
        {
            return new Catalog(cached, []);
        }

        var replaced = changes
            .Where(change => change.Before is not null)
            .Select(change => VaultLayout.IdOf(change.Path))
            .ToHashSet();
        var kept = cached.Where(card => !replaced.Contains(Encoding.ASCII.GetString(card[Card.Part.Id])));
        var (fresh, problems) = ReadChanged(snapshot.Key, changes);
        var packed = new MemoryStream(ObjectId.Length + records.Length + fresh.Sum(card => card.Bytes.Length));
        snapshot.Commit.Tree.WriteTo(packed);
        Merge(kept, fresh, packed);
        var plaintext = new ArraySegment<byte>(packed.GetBuffer(), 0, (int)packed.Length);
        if (problems.Count == 0)
        {
            file.Save(snapshot, plaintext);
        }

        return new Catalog(Unpack(plaintext[ObjectId.Length..]), problems);
    }

    private (List<Card> Cards, List<string> Problems) ReadChanged(StoreKey key, List<FileChange> changes)
    {
        var cards = new List<Card>(changes.Count);
        var problems = new ConcurrentBag<string>();
        Work.ForEach(changes, change =>
        {
            if (VaultLayout.IdOf(change.Path) is not { } id || change.After is not { } item)
            {
                return;
            }

            try
            {
                var card = ReadCard(key, id, item);
                lock (cards)
                {
                    cards.Add(card);
                }
            }
            catch (FoostoreException error) when (error.Failure == Failure.Damaged)
            {
                problems.Add(error.Message);
            }
        });
        return (cards, [.. problems.Order(StringComparer.Ordinal)]);
    }

    /// <summary>
    /// A login is read to its end, which verifies it. Of a document only the name is kept, for which the id vouches.
    /// </summary>
    private Card ReadCard(StoreKey key, string id, TreeItem item)
    {
        var (header, stream) = EntryFile.Read(repository.Objects.Peek(item.Id).Content, key, id);
        using var content = new EntryContent(header.Info, stream);
        var entry = new Entry(header.Name, id, header.IsBinary);
        return header.IsBinary ? Card.OfName(entry) : Catalog.CardOf(entry, content);
    }
}
