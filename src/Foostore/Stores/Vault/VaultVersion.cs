using Foostore.Git.Objects;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;

namespace Foostore.Stores.Vault;

/// <summary>
/// An entry in a vault's commit. It holds only what cannot be derived, since one commit may change 100,000.
/// </summary>
internal sealed class VaultVersion(ObjectDatabase objects, StoreKey key, string name, TreeItem file) : EntryVersion
{
    public override string Key => name;

    public override string Name => name;

    public override IReadOnlyList<KeyValuePair<string, TreeItem>> Files =>
        [new(VaultLayout.PathOf(key.IdOf(name)), file)];

    /// <summary>Null for a file that a member committed but that is no entry. Damage on this disk throws.</summary>
    public static string? TryReadName(ObjectDatabase objects, TreeItem file, StoreKey key, string id)
    {
        try
        {
            return EntryFile.Describe(objects, file, key, id).Name;
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            RequireIntact(objects, file);
            return null;
        }
    }

    /// <summary>Reads an object to its end, which checks it against its id.</summary>
    public static void RequireIntact(ObjectDatabase objects, TreeItem file)
    {
        using var blob = objects.Open(file.Id);
        blob.Content.CopyTo(Stream.Null);
    }

    public override EntryContent Open()
    {
        var (header, content) = EntryFile.Read(objects.Open(file.Id).Content, key, key.IdOf(name), name);
        if (!EntryFile.CanBeWrittenAgain(header))
        {
            content.Dispose();
            throw EntryFile.Damaged(key.IdOf(name), name, "its header is too long");
        }

        return new EntryContent(header.Info, content);
    }

    protected override bool WasCommittedUnreadable()
    {
        RequireIntact(objects, file);
        return true;
    }
}
