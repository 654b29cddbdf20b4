using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Text;

namespace Foostore.Sync;

/// <summary>
/// A store's commits by the names of the entries, newest first, followed across renames and key rotations.
/// </summary>
internal sealed class History(IRevisions revisions)
{
    /// <summary>For those who want only the newest: the same commits, without git listing them all first.</summary>
    public bool StopsEarly { get; init; }

    private IEnumerable<Commit> Commits =>
        revisions.Head switch
        {
            null => [],
            var head when StopsEarly => CommitWalk.From(head.Id, revisions.Repository.Objects.ReadCommit),
            var head => revisions.Repository.History(head.Id),
        };

    /// <summary>Real changes as events: a removal and an addition of the same content are one rename.</summary>
    public static List<EntryEvent> EventsOf(IReadOnlyList<VersionChange> changes)
    {
        var isReal = Work.Map(changes, change => change.IsReal);
        var events = changes
            .Where((_, index) => isReal[index])
            .Select(change => new EntryEvent(change.Kind, change.Before, change.After))
            .ToList();
        var removals = events.Where(change => change.Kind == ChangeKind.Removed).ToList();
        if (removals.Count > 0 && events.Exists(change => change.Kind == ChangeKind.Added))
        {
            var byContent = removals
                .GroupBy(removal => removal.Before!.Digest)
                .ToDictionary(group => group.Key, group => group.ToList());
            var renamed = new HashSet<EntryEvent>();
            for (var at = 0; at < events.Count; at++)
            {
                if (
                    events[at] is { Kind: ChangeKind.Added, After: { } added }
                    && byContent.GetValueOrDefault(added.Digest) is [var first, ..] candidates
                )
                {
                    // Among equal contents, a moved folder's entries keep their last part.
                    var removal = candidates.Find(candidate => LastPart(candidate.Name) == LastPart(added.Name))
                        ?? first;
                    candidates.Remove(removal);
                    renamed.Add(removal);
                    events[at] = new EntryEvent(ChangeKind.Renamed, removal.Before, added);
                }
            }

            events.RemoveAll(renamed.Contains);
        }

        events.Sort((left, right) => LosslessUtf8.Compare(left.Name, right.Name));
        return events;
    }

    public IEnumerable<LogItem> All() =>
        Commits.Select(Describe).Where(item => item.Events.Count > 0 || item.Remark is not null);

    public IEnumerable<LogItem> Of(string name)
    {
        var key = revisions.KeyOf(name);
        foreach (var commit in Commits)
        {
            if (EventAt(commit, key) is { } change)
            {
                yield return new LogItem(commit, [change]);

                // Only back to where it came from: a name that was renamed away has its own past.
                if (change.Kind == ChangeKind.Renamed && change.After!.Key == key)
                {
                    key = change.Before!.Key;
                }
            }
        }
    }

    /// <summary>The entry as a commit had it, under whatever name it then had.</summary>
    public EntryVersion VersionAt(string name, string revision)
    {
        var commit = Resolve(revision);
        var key = revisions.KeyOf(name);
        var thenKey = Of(name)
            .Where(item =>
                item.Events[0].Kind == ChangeKind.Renamed && !revisions.Repository.Contains(commit.Id, item.Commit.Id)
            )
            .Select(item => item.Events[0].Before!.Key)
            .LastOrDefault();
        return revisions.Find(commit, thenKey ?? key)
            ?? revisions.Find(commit, key)
            ?? throw FoostoreException.NotFound(
                $"There was no entry '{name}' in {commit.Id.Short}. 'foostore log' with the name lists its revisions."
            );
    }

    public bool Has(string revision) => TryResolve(revision) is not null;

    private static string LastPart(string name) => name[(name.LastIndexOf('/') + 1)..];

    /// <summary>Only a commit below the head counts, since only those are vouched for.</summary>
    private Commit? TryResolve(string revision)
    {
        var repository = revisions.Repository;
        var result = repository.Git.Try([
            "rev-parse",
            "--quiet",
            "--verify",
            "--end-of-options",
            revision + "^{commit}",
        ]);
        return ObjectId.TryParse(result.Text) is { } id && IsBelowHead(id) ? repository.Objects.ReadCommit(id) : null;
    }

    private Commit Resolve(string revision) =>
        TryResolve(revision)
        ?? throw FoostoreException.Refused($"'{revision}' is not a revision of this store. 'foostore log' lists them.");

    private bool IsBelowHead(ObjectId id) => revisions.Head is { } head && revisions.Repository.Contains(head.Id, id);

    private List<Commit?> ParentsOf(Commit commit) =>
        commit.Parents.Count == 0 ? [null] : [.. commit.Parents.Select(revisions.Repository.Objects.ReadCommit)];

    /// <summary>A merge is credited only with what neither of its parents had.</summary>
    private LogItem Describe(Commit commit)
    {
        var parents = ParentsOf(commit);
        var remark = parents.Count == 1 ? revisions.Remark(parents[0], commit) : null;
        if (remark is not null && parents[0] is not null)
        {
            return new LogItem(commit, [], remark);
        }

        var own = revisions.Diff(parents[0], commit).Where(change => !IsFromOtherParent(change, parents));
        return new LogItem(commit, EventsOf([.. own]), remark);
    }

    private bool IsFromOtherParent(VersionChange change, List<Commit?> parents) =>
        parents.Skip(1).Any(parent => EntryVersion.Same(revisions.Find(parent, change.Key), change.After));

    private EntryEvent? EventAt(Commit commit, string key)
    {
        var parents = ParentsOf(commit);
        var change = new VersionChange(key, revisions.Find(parents[0], key), revisions.Find(commit, key));
        if (!change.IsReal || IsFromOtherParent(change, parents))
        {
            return null;
        }

        if (
            change.Kind != ChangeKind.Changed
            && parents is [{ } parent]
            && FindRename(parent, commit, key) is { } rename
        )
        {
            return rename;
        }

        return new EntryEvent(change.Kind, change.Before, change.After);
    }

    private EntryEvent? FindRename(Commit parent, Commit commit, string key)
    {
        var files = revisions.Repository.Objects.Diff(parent.Tree, commit.Tree);
        if (!files.Exists(file => file.After is null))
        {
            return null;
        }

        var renames = Describe(commit).Events.Where(change => change.Kind == ChangeKind.Renamed);
        return renames.FirstOrDefault(rename => rename.After!.Key == key || rename.Before!.Key == key);
    }
}
