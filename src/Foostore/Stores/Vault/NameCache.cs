using System.Collections.Concurrent;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>
/// The sorted names of one tree, encrypted to the store key. A listing decrypts only the files that differ
/// from that tree. The cache can be deleted at any time, and one that cannot be read is ignored.
/// </summary>
internal sealed class NameCache(Repository repository)
{
    private readonly TreeCacheFile cacheFile = new(repository, "names-1");
    private readonly Lock gate = new();
    private (ObjectId Tree, Listing Listing)? latest;

    /// <param name="known">Entries that were just written, by id.</param>
    public Listing List(Snapshot snapshot, IReadOnlyDictionary<string, Entry>? known = null)
    {
        lock (gate)
        {
            if (latest?.Tree != snapshot.Commit.Tree)
            {
                latest = (snapshot.Commit.Tree, Build(snapshot, known));
            }

            return latest.Value.Listing;
        }
    }

    /// <summary>The cached entries that stay, with the fresh ones among them, in order.</summary>
    private static ArraySegment<byte> Pack(
        ObjectId tree,
        IEnumerable<Entry> kept,
        List<Entry> fresh,
        int expectedLength
    )
    {
        fresh.Sort(Listing.Order);
        var packed = new MemoryStream(expectedLength);
        tree.WriteTo(packed);
        var next = 0;
        foreach (var entry in kept)
        {
            for (; next < fresh.Count && Listing.Order(fresh[next], entry) < 0; next++)
            {
                PackedEntries.Write(packed, fresh[next]);
            }

            PackedEntries.Write(packed, entry);
        }

        fresh[next..].ForEach(entry => PackedEntries.Write(packed, entry));
        return new ArraySegment<byte>(packed.GetBuffer(), 0, (int)packed.Length);
    }

    private Listing Build(Snapshot snapshot, IReadOnlyDictionary<string, Entry>? known)
    {
        var (records, changes) = cacheFile.LoadAndCompare(snapshot);
        var cached = new PackedEntries(records);
        if (changes.Count == 0)
        {
            return new Listing(cached, []);
        }

        var problems = new ConcurrentBag<string>();
        var fresh = Work.Map(changes, change =>
            {
                try
                {
                    if (VaultLayout.IdOf(change.Path) is not { } id || change.After is not { } file)
                    {
                        return null;
                    }

                    return known?.GetValueOrDefault(id) ?? Read(snapshot.Key, id, file);
                }
                catch (FoostoreException error) when (error.Failure == Failure.Damaged)
                {
                    problems.Add(error.Message);
                    return null;
                }
            })
            .OfType<Entry>()
            .ToList();
        var replaced = changes
            .Where(change => change.Before is not null)
            .Select(change => VaultLayout.IdOf(change.Path))
            .ToHashSet();
        var plaintext = Pack(
            snapshot.Commit.Tree,
            cached.Where(entry => !replaced.Contains(entry.Id)),
            fresh,
            records.Length + (64 * (fresh.Count + 1))
        );
        if (problems.IsEmpty)
        {
            cacheFile.Save(snapshot, plaintext);
        }

        return new Listing(
            new PackedEntries(plaintext[ObjectId.Length..]),
            [.. problems.Order(StringComparer.Ordinal)]
        );
    }

    private Entry Read(StoreKey key, string id, TreeItem file)
    {
        var header = EntryFile.Describe(repository.Objects, file, key, id);
        return new Entry(header.Name, id, header.IsBinary);
    }
}
