using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>Finds and settles the conflicts that merges left as second entries.</summary>
internal static class Conflicts
{
    public static List<(string Name, Entry Copy)> In(IStore store) =>
        [.. store.List().Entries.Where(entry => ConflictName.OriginalOf(entry.Name) is not null).Select(entry => (ConflictName.OriginalOf(entry.Name)!, entry))];

    /// <param name="name">The entry, or one of its conflict copies.</param>
    /// <returns>The entry's name.</returns>
    public static string Resolve(IStore store, string name, bool keepsOther)
    {
        name = store.CanonicalTerm(name);
        _ = store.List();

        // The version that loses must be in the history before it goes.
        store.CommitStaged();
        using (var batch = store.BeginWrite())
        {
            var all = In(store);
            var copies = all.Exists(conflict => conflict.Name == name) ? all.FindAll(conflict => conflict.Name == name) : all.FindAll(conflict => conflict.Copy.Name == name);
            name = copies is [var first, ..] ? first.Name : throw FoostoreException.NotFound($"'{name}' has no conflict. 'foostore conflicts' lists them.");
            if (keepsOther && copies.Count > 1)
            {
                throw FoostoreException.Refused($"'{name}' has {copies.Count} other versions. Name the one to keep: {string.Join(", ", copies.Select(conflict => $"'{conflict.Copy.Name}'"))}.");
            }

            if (!keepsOther && store.Find(name) is null)
            {
                throw FoostoreException.Refused($"'{name}' has been deleted or renamed, so it has no current version. Keep the other, or delete it with 'foostore rm'.");
            }

            copies.ForEach(conflict => batch.Remove(conflict.Copy));
            if (keepsOther)
            {
                using var content = store.Open(copies[0].Copy);
                batch.Put(name, content.Stream, content.Info);
            }

            batch.Commit();
        }

        store.CommitStaged();
        return name;
    }
}
