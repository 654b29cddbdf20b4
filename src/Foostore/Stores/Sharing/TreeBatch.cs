using System.Collections.Concurrent;
using System.Security.Cryptography;
using Foostore.Entries;
using Foostore.Files;
using Foostore.Stores.Content;

namespace Foostore.Stores.Sharing;

/// <summary>
/// A write to the tree. It may store entries in one part only, which is committed first, and read back if other
/// parts then lose entries. So a kill leaves a moved entry in at least one place, and an import is all or nothing.
/// </summary>
/// <remarks>The own vault's lock is taken first, and so the folders' locks may follow in any order.</remarks>
internal sealed class TreeBatch : IWriteBatch
{
    private readonly StoreTree tree;
    private readonly Lock gate = new();
    private readonly Dictionary<VaultPart, IWriteBatch> batches = [];
    private readonly HashSet<VaultPart> losing = [];

    /// <summary>What went into a part while another was to lose entries: its SHA-256 by name.</summary>
    private readonly ConcurrentDictionary<string, byte[]> moved = new();
    private readonly ConcurrentQueue<string> shared = new();
    private VaultPart? receiving;
    private volatile bool stayedOwn;

    /// <summary>Stands in for the lock of an own vault that is damaged.</summary>
    private FileLock? standIn;

    public TreeBatch(StoreTree tree)
    {
        this.tree = tree;
        try
        {
            batches[tree.Own] = tree.Own.BeginWrite();
        }
        catch (Exception error) when (OwnOutline.IsDamage(error))
        {
            // Not in the filter: that runs while the failed write still holds the lock, which this would wait for.
            if (tree.Folders.Count == 0)
            {
                throw;
            }

            standIn = FileLock.Wait(tree.Own.Vault.Repository.StatePath("folders-lock"));
        }
    }

    public bool IsOpen { get; private set; } = true;

    /// <summary>Takes that part's lock, unless the batch is over.</summary>
    public void Enter(VaultPart part)
    {
        lock (gate)
        {
            if (IsOpen && !batches.ContainsKey(part))
            {
                batches[part] = part.BeginWrite();
            }
        }
    }

    public void Put(string name, Stream content, EntryInfo? info = null) => Put(tree.Holder(name), name, content, info);

    /// <summary>An own entry that lies in a shared folder stays private under any name there.</summary>
    public void PutFrom(Entry source, string name, Stream content, EntryInfo? info = null)
    {
        var part = tree.Holder(name);
        if (part is SharedPart folder && folder.Covers(source.Name) && tree.Source(source) == tree.Own)
        {
            if (folder.Find(name) is not null)
            {
                throw FoostoreException.Refused(
                    $"'{source.Name}' is your own and not shared, so it does not replace the shared '{name}'. "
                        + "Nothing was changed. 'foostore folder share' shares it."
                );
            }

            part = tree.Own;
            stayedOwn = true;
        }

        Put(part, name, content, info);
    }

    /// <summary>A move removes first: only what is put after that is compared with what is read back.</summary>
    public void Put(VaultPart part, string name, Stream content, EntryInfo? info)
    {
        var batch = Receiving(part, name);
        if (part.SharedFolder is not null)
        {
            shared.Enqueue(EntryName.Tidy(name));
        }

        if (Others(part).Count == 0)
        {
            batch.Put(name, content, info);
            return;
        }

        using var hash = SHA256.Create();
        using var hashed = new CryptoStream(content, hash, CryptoStreamMode.Read, leaveOpen: true);
        batch.Put(name, hashed, info);
        moved[name] = hash.Hash!;
    }

    public void Replace(Entry entry, Stream content) =>
        Receiving(tree.Source(entry), entry.Name).Replace(entry, content);

    public void Remove(Entry entry)
    {
        var part = tree.Source(entry);
        lock (gate)
        {
            Enter(part);
            losing.Add(part);
            batches[part].Remove(entry);
        }
    }

    public void Commit()
    {
        var others = Others(receiving);
        lock (gate)
        {
            IsOpen = false;
        }

        if (receiving is not null)
        {
            batches[receiving].Commit();
            Work.ForEach([.. moved], written => RequireReadBack(receiving, written.Key, written.Value));
        }

        others.ForEach(part => batches[part].Commit());
        Dispose();
        LastWrite.Note(tree, receiving is null ? others : [receiving, .. others]);
        TellOfCrossing(others);
    }

    public void Dispose()
    {
        lock (gate)
        {
            IsOpen = false;
            foreach (var batch in batches.Values)
            {
                batch.Dispose();
            }

            standIn?.Dispose();
            standIn = null;
        }
    }

    private static string Describe(VaultPart part) =>
        part.SharedFolder is { } folder ? $"the shared folder '{folder}'" : "your own vault";

    private static void RequireReadBack(VaultPart part, string name, byte[] hash)
    {
        using var written = part.Open(part.Require(name));
        if (!SHA256.HashData(written.Stream).AsSpan().SequenceEqual(hash))
        {
            throw FoostoreException.Damaged(
                $"'{name}' did not read back as it was written, so nothing was deleted. Run 'foostore check'."
            );
        }
    }

    private List<VaultPart> Others(VaultPart? part)
    {
        lock (gate)
        {
            return [.. losing.Where(other => other != part)];
        }
    }

    private IWriteBatch Receiving(VaultPart part, string name)
    {
        lock (gate)
        {
            receiving ??= part;
            if (receiving != part)
            {
                throw FoostoreException.Refused(
                    $"That would store '{name}' in {Describe(part)}, and other entries in {Describe(receiving)}. "
                        + "Nothing was changed. Do one after the other, or put them all under another folder."
                );
            }

            Enter(part);
            return batches[part];
        }
    }

    private void TellOfCrossing(List<VaultPart> others)
    {
        if (receiving is null)
        {
            return;
        }

        if (stayedOwn)
        {
            tree.OnCrossing("That was your own, and is still not shared. 'foostore folder share' shares it.");
        }

        if (!shared.IsEmpty)
        {
            var what = shared.Count == 1 ? $"'{shared.First()}'" : $"these {shared.Count:N0} entries";
            var readers = receiving.Vault.Known.Keyring.Members.Select(member => $"'{member.Label}'");
            tree.OnCrossing($"'{receiving.SharedFolder}' is shared: {string.Join(", ", readers)} can read {what}.");
        }

        foreach (var folder in others.Select(part => part.SharedFolder).OfType<string>())
        {
            tree.OnCrossing($"What left '{folder}' is gone for all its members, who can still read it in its history.");
        }
    }
}
