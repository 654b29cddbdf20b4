using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Authorship;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// Follows each version in a conflict back to the commit that wrote it. It goes by content and not by the order of
/// a merge's parents, so the answer is the same on every device, and also where commits were replayed.
/// </summary>
internal sealed class ConflictOrigins(IStore store)
{
    private readonly Makers makers = new(store);
    private readonly Dictionary<IStore, ConflictOrigins> ofParts = [];

    private IRevisions Revisions => field ??= store.Revisions;

    private List<Commit> Commits => field ??= [.. Revisions.Repository.History(Revisions.Head!.Id)];

    /// <summary>In the order of <see cref="Conflict.Versions"/>.</summary>
    public List<ConflictSide> SidesOf(Conflict conflict)
    {
        if (store.PartOf(conflict.Copies[0].Name) is var part && part != store)
        {
            ofParts.TryAdd(part, new ConflictOrigins(part));
            return ofParts[part].SidesOf(conflict);
        }

        try
        {
            if (Path.Exists(Path.Combine(store.Root, ".git")))
            {
                return [.. conflict.Versions.Select(entry => SideOf(conflict, entry))];
            }
        }
        catch (FoostoreException error) when (error.Failure is Failure.Damaged or Failure.Failed)
        {
            // A conflict can be seen and settled without its history.
        }

        return [.. conflict.Versions.Select(entry => new ConflictSide(entry, Maker.Unknown, null))];
    }

    private ConflictSide SideOf(Conflict conflict, Entry entry)
    {
        var key = Revisions.KeyOf(entry.Name);
        if (Revisions.Find(Revisions.Head, key) is not { } version || !IsCommitted(entry, version))
        {
            return new ConflictSide(entry, new Maker(null, Whose.ThisDevice), null);
        }

        // Whoever undid a 'resolve', or moved the entry away and back, did not write the version.
        var birth = BirthOf(entry == conflict.Current ? conflict.Copies[0] : entry);
        var start = birth is not null && Holds(birth, key, version) ? birth : Revisions.Head!;
        var origin = Origin(start, key, Revisions.KeyOf(conflict.Name), version);

        // What a merge wrote is made of several devices' changes.
        return new ConflictSide(entry, origin.Parents.Count > 1 ? Maker.Unknown : makers.Of(origin), origin.Time);
    }

    private bool IsCommitted(Entry entry, EntryVersion version)
    {
        using var present = store.Open(entry);
        using var committed = version.Open();
        return present.Stream.HasSameBytesAs(committed.Stream);
    }

    /// <summary>The newest merge that made the copy, or else the first commit that had it.</summary>
    private Commit? BirthOf(Entry copy)
    {
        var key = Revisions.KeyOf(copy.Name);
        var additions = Commits
            .Where(commit => Revisions.Find(commit, key) is not null)
            .Where(commit => ParentsOf(commit).All(parent => Revisions.Find(parent, key) is null));
        return additions.FirstOrDefault(commit => commit.Parents.Count > 1) ?? additions.LastOrDefault();
    }

    private Commit Origin(Commit commit, string key, string originalKey, EntryVersion version)
    {
        while (true)
        {
            if (ParentsOf(commit).FirstOrDefault(parent => Holds(parent, key, version)) is { } earlier)
            {
                commit = earlier;

                // The same files are known to be the same without decrypting them.
                version = Revisions.Find(commit, key)!;
            }
            else if (key != originalKey)
            {
                // Until it lost the conflict, it had the entry's own name.
                key = originalKey;
            }
            else
            {
                return commit;
            }
        }
    }

    private bool Holds(Commit commit, string key, EntryVersion version) =>
        EntryVersion.Same(Revisions.Find(commit, key), version);

    private IEnumerable<Commit> ParentsOf(Commit commit) =>
        commit.Parents.Select(Revisions.Repository.Objects.ReadCommit);
}
