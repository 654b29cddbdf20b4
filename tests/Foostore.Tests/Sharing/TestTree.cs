using Foostore.Stores.Content;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sharing;

/// <summary>A vault with the shared folder <c>family/</c>.</summary>
internal sealed class TestTree : IDisposable
{
    private readonly TestStores stores = new("vault");

    public TestTree()
    {
        Own = (VaultStore)stores.Create();
        Tree = TreeOf(Own);
        Family = Add("family/");
    }

    public VaultStore Own { get; }

    public Foostore.Age.IIdentity Key => stores.Key;

    public StoreTree Tree { get; }

    public SharedPart Family { get; }

    public List<string> Told { get; } = [];

    public string[] Names => [.. Tree.List().Entries.Select(entry => entry.Name)];

    /// <summary>The tree as another process would see it.</summary>
    public StoreTree Reopened() => TreeOf(Open(Own.Root));

    public SharedPart Add(string folder)
    {
        Mount.Create(Own, folder, root => VaultStore.Create(root, new Member("first", stores.Key.Recipients[0])));
        return Tree.Folders.Single(part => part.Folder == folder);
    }

    /// <summary>Commits as a member could with a program of its own, which keeps no rule for names.</summary>
    public void Plant(string[] names, EntryInfo? info = null)
    {
        var vault = Family.Vault;
        using var transaction = vault.Begin();
        var before = vault.Current;
        var files = names
            .Select(name =>
                EntryFile.Write(
                    transaction,
                    before.Key,
                    name,
                    new MemoryStream([.. "theirs"u8]),
                    info ?? EntryInfo.None
                )
            )
            .ToDictionary(
                written => VaultLayout.PathOf(written.Entry.Id),
                written => (Foostore.Git.Objects.TreeItem?)written.File
            );
        vault.Commit(transaction, transaction.AddTree(before.Commit.Tree, files), before.Keyring, [before.Commit]);
    }

    public void Dispose() => stores.Dispose();

    private StoreTree TreeOf(VaultStore own)
    {
        var vaults = new Dictionary<Mount, VaultStore>();
        VaultStore VaultOf(Mount mount) => vaults.GetValueOrDefault(mount) ?? (vaults[mount] = Open(mount.Root));
        return new StoreTree(own, VaultOf, Told.Add) { OnCrossing = Told.Add };
    }

    private VaultStore Open(string root) => (VaultStore)stores.Open(Path.GetRelativePath(stores.Folder.Root, root));
}
