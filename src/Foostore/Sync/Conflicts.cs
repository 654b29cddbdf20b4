using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>Finds and settles the conflicts that merges left as second entries.</summary>
internal static class Conflicts
{
    public static List<(string Name, Entry Copy)> In(IStore store) =>
        [
            .. store
                .List()
                .Entries.Where(entry => ConflictName.OriginalOf(entry.Name) is not null)
                .Select(entry => (ConflictName.OriginalOf(entry.Name)!, entry)),
        ];

    /// <summary>The entries that are in conflict.</summary>
    public static List<string> NamesIn(IStore store) =>
        store.MayHaveConflicts() ? [.. In(store).Select(conflict => conflict.Name).Distinct()] : [];

    public static string WarningFor(string name) =>
        $"Conflict: '{name}' was changed on two devices, and both versions were kept. "
        + "See 'foostore conflicts', then 'foostore resolve'.";

    /// <param name="name">The entry, for all its conflict copies, or one of those.</param>
    public static Conflict Named(IStore store, string name)
    {
        name = store.CanonicalTerm(name);
        var all = In(store);
        var copies = all.FindAll(conflict => conflict.Name == name);
        if (copies.Count == 0)
        {
            copies = all.FindAll(conflict => conflict.Copy.Name == name);
        }

        if (copies is not [var first, ..])
        {
            throw FoostoreException.NotFound($"'{name}' has no conflict. 'foostore conflicts' lists them.");
        }

        return new Conflict(first.Name, store.Find(first.Name), [.. copies.Select(conflict => conflict.Copy)]);
    }

    /// <returns>The entry's name.</returns>
    public static string Resolve(IStore store, string name, bool keepsOther) =>
        Resolve(store, name, keepsOther ? OnlyCopy : CurrentVersion);

    /// <summary>Keeps the version that <paramref name="choose"/> gives. It is called under the writers' lock.</summary>
    public static string Resolve(IStore store, string name, Func<Conflict, Entry> choose)
    {
        _ = store.List();

        // The version that loses must be in the history before it goes.
        store.CommitStaged();
        Conflict conflict;
        using (var batch = store.BeginWrite())
        {
            conflict = Named(store, name);
            var kept = choose(conflict);
            foreach (var copy in conflict.Copies)
            {
                batch.Remove(copy);
            }

            if (kept != conflict.Current)
            {
                using var content = store.Open(kept);
                batch.PutFrom(kept, conflict.Name, content.Stream, content.Info);
            }

            batch.Commit();
        }

        store.CommitStaged();
        return conflict.Name;
    }

    private static Entry CurrentVersion(Conflict conflict) =>
        conflict.Current
        ?? throw FoostoreException.Refused(
            $"'{conflict.Name}' has been deleted or renamed, so it has no current version. "
                + "Keep the other, or delete it with 'foostore rm'."
        );

    private static Entry OnlyCopy(Conflict conflict)
    {
        var names = string.Join(", ", conflict.Copies.Select(copy => $"'{copy.Name}'"));
        if (conflict.Copies is not [var only])
        {
            throw FoostoreException.Refused(
                $"'{conflict.Name}' has {conflict.Copies.Count} other versions. Name the one to keep: {names}."
            );
        }

        return only;
    }
}
