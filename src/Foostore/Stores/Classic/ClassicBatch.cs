using System.Collections.Concurrent;
using Foostore.Git.Objects;
using Foostore.Stores.Content;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Classic;

/// <summary>Writes to a classic store. They are staged in git, and wait there for <c>commit</c>.</summary>
internal sealed class ClassicBatch(ClassicStore store, Transaction transaction) : IWriteBatch
{
    private readonly ConcurrentDictionary<string, TreeItem?> files = new();
    private readonly ConcurrentDictionary<string, string?> namesByStem = new();

    public void Put(string name, Stream content, EntryInfo? info = null)
    {
        var stem = store.Find(name)?.Id ?? ClassicPaths.StemOf(store.CanonicalName(name));
        var holder = namesByStem.AddOrUpdate(stem, _ => store.NameAt(stem) ?? name, (_, current) => current ?? name);
        if (holder != name)
        {
            throw FoostoreException.Refused(
                $"'{name}' would take the files of the entry '{holder}'. Rename that one first, with 'foostore mv'."
            );
        }

        Write(stem, name, content, info);
    }

    public void Replace(Entry entry, Stream content) =>
        Write(entry.Id, entry.Name, content, store.Files.ReadInfo(store.ReadMeta(entry.Id)) with { Modified = null });

    public void Remove(Entry entry)
    {
        namesByStem[entry.Id] = null;
        foreach (var ending in ClassicPaths.Endings)
        {
            files[entry.Id + ending] = null;
        }
    }

    public void Commit()
    {
        List<FileChange> changes =
        [
            .. files
                .Where(file =>
                    file.Value is not null
                    || !file.Key.EndsWith(ClassicPaths.Meta, StringComparison.Ordinal)
                    || store.Has(file.Key)
                )
                .Select(file => new FileChange(file.Key, null, file.Value))
                .OrderBy(change => change.Path, StringComparer.Ordinal),
        ];
        if (changes.Count > 0)
        {
            transaction.Apply(changes);
        }

        transaction.Dispose();
    }

    public void Dispose() => transaction.Dispose();

    private void Write(string stem, string name, Stream content, EntryInfo? info)
    {
        foreach (var (path, item) in store.Files.Write(transaction, stem, name, content, info))
        {
            files[path] = item;
        }
    }
}
