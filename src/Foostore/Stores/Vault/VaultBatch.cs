using System.Collections.Concurrent;
using Foostore.Entries;
using Foostore.Git.Objects;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>Writes to a vault, as one sealed commit.</summary>
internal sealed class VaultBatch(VaultStore vault, Transaction transaction) : IWriteBatch
{
    /// <summary>From this many on, noting the names now is cheaper than decrypting them at the next listing.</summary>
    private const int WorthCaching = 32;

    private readonly Snapshot before = vault.Current;
    private readonly ConcurrentDictionary<string, TreeItem?> files = new();
    private readonly ConcurrentQueue<(string Name, bool IsBinary)> written = new();

    public void Put(string name, Stream content, EntryInfo? info = null)
    {
        // A conflict copy may be longer than a name that a user could give.
        name =
            ConflictName.OriginalOf(name) is not null && vault.Find(name) is { } copy
                ? copy.Name
                : EntryName.Parse(name);
        var (entry, file) = EntryFile.Write(
            transaction,
            before.Key,
            name,
            content,
            info ?? new EntryInfo { UnknownMembers = CommittedInfo(name).UnknownMembers }
        );
        files[VaultLayout.PathOf(entry.Id)] = file;
        written.Enqueue((entry.Name, entry.MarkedBinary));
    }

    public void Replace(Entry entry, Stream content) =>
        Put(entry.Name, content, CommittedInfo(entry.Name) with { Modified = null });

    public void Remove(Entry entry) => files[VaultLayout.PathOf(before.Key.IdOf(entry.Name))] = null;

    public void Commit()
    {
        using (transaction)
        {
            if (files.IsEmpty)
            {
                return;
            }

            var tree = transaction.AddTree(before.Commit.Tree, files);
            files.Clear();
            vault.Commit(transaction, tree, before.Keyring, [before.Commit]);
            if (written.Count >= WorthCaching)
            {
                var known = new Dictionary<string, Entry>(written.Count);
                while (written.TryDequeue(out var entry))
                {
                    var id = before.Key.IdOf(entry.Name);
                    known[id] = new Entry(entry.Name, id, entry.IsBinary);
                }

                vault.Names.List(vault.Current, known);
            }
        }
    }

    public void Dispose() => transaction.Dispose();

    private EntryInfo CommittedInfo(string name)
    {
        var id = before.Key.IdOf(name);
        var objects = vault.Repository.Objects;
        return objects.Find(before.Commit.Tree, VaultLayout.PathOf(id)) is { } file
            ? EntryFile.Describe(objects, file, before.Key, id).Info
            : EntryInfo.None;
    }
}
