using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;

namespace Foostore.Services.SecretItems;

/// <summary>
/// The entries below <c>keyring/</c> of the user's own vault, and those of this device only. The service reaches the
/// store through this alone, and it takes no other name.
/// </summary>
internal sealed class ItemEntries
{
    private readonly IStore vault;
    private readonly IRevisions revisions;

    public ItemEntries(IStore store)
    {
        vault = store.Parts[0];
        revisions = vault.Revisions;
        Device = vault.DeviceEntries ?? throw FoostoreException.Failed("The Secret Service needs a vault.");
    }

    public IDeviceEntries Device { get; }

    /// <summary>Differs after every commit.</summary>
    public string Stamp => revisions.Head!.Id.ToString();

    /// <summary>The problems are those of all entries whose names cannot be read.</summary>
    public (List<string> Names, IReadOnlyList<string> Problems) List()
    {
        var listing = vault.List();
        return ([.. listing.Entries.Select(entry => entry.Name).Where(IsInFolder)], listing.Problems);
    }

    /// <summary>For each name, a text that changes with the entry; empty if it has gone. It decrypts nothing.</summary>
    public IEnumerable<(string Name, string Version)> Versions(IEnumerable<string> names)
    {
        var head = revisions.Head;
        return names.Select(name => (name, revisions.Find(head, Inside(name))?.Files[0].Value.Id.ToString() ?? ""));
    }

    public bool Has(string name) => vault.Find(Inside(name)) is not null;

    public (byte[] Content, EntryInfo Info) Read(string name)
    {
        using var opened = vault.Open(Require(name));
        if (opened.Info.Origin is not null)
        {
            throw FoostoreException.Refused("It is a closed file.");
        }

        var content = opened.Stream.ReadAllUpTo(EntryContent.SmallEntryLimit);
        return (content ?? throw FoostoreException.Refused("It is too large."), opened.Info);
    }

    /// <summary>Makes one commit of the changes that <paramref name="plan"/> gives under the writers' lock.</summary>
    public void Write(Func<IEnumerable<Change>> plan)
    {
        using var batch = vault.BeginWrite();
        foreach (var change in plan())
        {
            if (change.Content is null)
            {
                batch.Remove(Require(change.Name));
            }
            else
            {
                batch.Put(Inside(change.Name), change.Content, change.Info);
            }
        }

        batch.Commit();
    }

    private static bool IsInFolder(string name) => name.StartsWith(ItemNames.Folder, StringComparison.Ordinal);

    private static string Inside(string name) =>
        IsInFolder(name) ? name : throw new InvalidOperationException("The name is outside the keyring's folder.");

    private Entry Require(string name) =>
        vault.Find(Inside(name)) ?? throw FoostoreException.NotFound("There is no such item.");

    /// <param name="Content">Null removes the entry.</param>
    internal sealed record Change(string Name, byte[]? Content, EntryInfo? Info = null);
}
