using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>How the files in a vault's folder differ from its sealed commit.</summary>
internal static class VaultWorkTree
{
    public static IReadOnlyList<LocalChange> Changes(VaultStore vault)
    {
        using var inspection = new Inspection(vault.Begin);
        var current = vault.Current;
        var objects = vault.Repository.Objects;
        var files = LocalChange.OfFiles(vault.Repository, inspection.HoldsLock);
        return
        [
            .. files.Select(file =>
                objects.Find(current.Commit.Tree, file.Path) is { } committed
                    ? new LocalChange(file.Kind, file.Path, () => NameOf(file.Path, committed), IsDamage: true)
                    : new LocalChange(ChangeKind.Stray, file.Path, () => file.Path)
            ),
        ];

        string NameOf(string path, TreeItem file) =>
            VaultLayout.IdOf(path) is { } id ? EntryFile.Describe(objects, file, current.Key, id).Name : path;
    }
}
