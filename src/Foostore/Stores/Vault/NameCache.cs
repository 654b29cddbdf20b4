using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Text;
using Foostore.Age;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>
/// The sorted names of one tree, encrypted to the store key. A listing decrypts only the files that differ
/// from that tree. The cache can be deleted at any time, and one that cannot be read is ignored.
/// </summary>
internal sealed class NameCache(Repository repository)
{
    private const int RecordHead = StoreKey.IdLength + 3;

    private readonly string path = repository.StatePath("names-1");
    private (ObjectId Tree, Listing Listing)? latest;

    /// <param name="known">Entries that were just written, by id.</param>
    public Listing List(Snapshot snapshot, IReadOnlyDictionary<string, Entry>? known = null)
    {
        lock (path)
        {
            if (latest?.Tree != snapshot.Commit.Tree)
            {
                latest = (snapshot.Commit.Tree, Build(snapshot, known));
            }

            return latest.Value.Listing;
        }
    }

    private static List<Entry> Parse(ReadOnlySpan<byte> records)
    {
        var entries = new List<Entry>(records.Length / 40);
        while (!records.IsEmpty)
        {
            var length = BinaryPrimitives.ReadUInt16BigEndian(records[(StoreKey.IdLength + 1)..]);
            entries.Add(new Entry(Encoding.UTF8.GetString(records.Slice(RecordHead, length)), Convert.ToHexStringLower(records[..StoreKey.IdLength]), records[StoreKey.IdLength] != 0));
            records = records[(RecordHead + length)..];
        }

        return entries;
    }

    private Listing Build(Snapshot snapshot, IReadOnlyDictionary<string, Entry>? known)
    {
        var (entries, changes) = LoadAndCompare(snapshot);
        if (changes.Count == 0)
        {
            return new Listing(entries, []);
        }

        var replaced = changes.Where(change => change.Before is not null).Select(change => VaultLayout.IdOf(change.Path)).ToHashSet();
        entries.RemoveAll(entry => replaced.Contains(entry.Id));
        var problems = new ConcurrentBag<string>();
        entries.AddRange(Work.Map(changes, change =>
        {
            try
            {
                return VaultLayout.IdOf(change.Path) is { } id && change.After is { } file ? known?.GetValueOrDefault(id) ?? Read(snapshot.Key, id, file) : null;
            }
            catch (FoostoreException error) when (error.Failure == Failure.Damaged)
            {
                problems.Add(error.Message);
                return null;
            }
        }).OfType<Entry>());
        entries.Sort(Listing.Order);
        if (problems.IsEmpty)
        {
            Save(snapshot, entries);
        }

        return new Listing(entries, [.. problems.Order(StringComparer.Ordinal)]);
    }

    private Entry Read(StoreKey key, string id, TreeItem file)
    {
        var (header, content) = EntryFile.Read(repository.Objects.Open(file.Id).Content, key, id);
        content.Dispose();
        return new Entry(header.Name, id, header.IsBinary);
    }

    private (List<Entry> Entries, List<FileChange> Changes) LoadAndCompare(Snapshot snapshot)
    {
        try
        {
            if (SmallFiles.TryReadAll(path) is { } file)
            {
                var plaintext = AgeFile.Decrypt(file, [snapshot.Key.Identity]);
                return (Parse(plaintext.AsSpan(ObjectId.Length)), repository.Objects.Diff(ObjectId.FromBytes(plaintext), snapshot.Commit.Tree));
            }
        }
        catch (Exception error) when (error is AgeException or FoostoreException or IOException or ArgumentException)
        {
            // Of an earlier generation, damaged, or of a tree that is gone.
        }

        return ([], repository.Objects.Diff(null, snapshot.Commit.Tree));
    }

    private void Save(Snapshot snapshot, List<Entry> entries)
    {
        var plaintext = new byte[ObjectId.Length + entries.Sum(entry => RecordHead + Encoding.UTF8.GetByteCount(entry.Name))];
        snapshot.Commit.Tree.CopyTo(plaintext);
        var rest = plaintext.AsSpan(ObjectId.Length);
        foreach (var entry in entries)
        {
            Convert.FromHexString(entry.Id, rest, out _, out _);
            rest[StoreKey.IdLength] = entry.MarkedBinary ? (byte)1 : (byte)0;
            var length = Encoding.UTF8.GetBytes(entry.Name, rest[RecordHead..]);
            BinaryPrimitives.WriteUInt16BigEndian(rest[(StoreKey.IdLength + 1)..], (ushort)length);
            rest = rest[(RecordHead + length)..];
        }

        try
        {
            using var file = new AtomicFile(path);
            AgeFile.Encrypt(new MemoryStream(plaintext), file.Stream, [snapshot.Key.Identity.Recipient]);
            file.Commit(overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A full or read-only disk only makes the next listing slower.
        }
    }
}
