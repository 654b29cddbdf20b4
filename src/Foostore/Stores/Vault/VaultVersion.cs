using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Stores.Vault;

/// <summary>An entry in a vault's commit. It holds only what cannot be derived, since one commit may change 100,000.</summary>
internal sealed class VaultVersion(ObjectDatabase objects, StoreKey key, string name, TreeItem file) : EntryVersion
{
    public override string Key => name;

    public override string Name => name;

    public override IReadOnlyList<KeyValuePair<string, TreeItem>> Files => [new(VaultLayout.PathOf(key.IdOf(name)), file)];

    public override EntryContent Open()
    {
        var (header, content) = EntryFile.Read(objects.Open(file.Id).Content, key, key.IdOf(name), name);
        return new EntryContent(header.Info, content);
    }
}
