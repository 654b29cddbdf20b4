using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Text;

namespace Foostore.Sync;

/// <summary>A store's commits by the names of the entries, newest first, followed across renames and key rotations.</summary>
internal sealed class History(IRevisions revisions)
{
    private IEnumerable<Commit> Commits => revisions.Head is { } head ? revisions.Repository.History(head.Id) : [];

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
                key = change.Kind == ChangeKind.Renamed && change.After!.Key == key ? change.Before!.Key : key;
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

    private static string LastPart(string name) => name[(name.LastIndexOf('/') + 1)..];

    /// <summary>Only a commit below the head counts, since only those are vouched for.</summary>
    private Commit Resolve(string revision)
    {
        var repository = revisions.Repository;
        var result = repository.Git.Try([
            "rev-parse",
            "--quiet",
            "--verify",
            "--end-of-options",
            revision + "^{commit}",
        ]);
        return
            ObjectId.TryParse(result.Text) is { } id && revisions.Head is { } head && repository.Contains(head.Id, id)
            ? repository.Objects.ReadCommit(id)
            : throw FoostoreException.Refused(
                $"'{revision}' is not a revision of this store. 'foostore log' lists them."
            );
    }

    private List<Commit?> ParentsOf(Commit commit) =>
        commit.Parents.Count == 0 ? [null] : [.. commit.Parents.Select(revisions.Repository.Objects.ReadCommit)];

    /// <summary>A merge is credited only with what neither of its parents had.</summary>
    private LogItem Describe(Commit commit)
    {
        var parents = ParentsOf(commit);
        var remark = parents.Count == 1 ? revisions.Remark(parents[0], commit) : null;
        return new LogItem(
            commit,
            remark is not null && parents[0] is not null
                ? []
                : EventsOf([
                    .. revisions
                        .Diff(parents[0], commit)
                        .Where(change =>
                            parents
                                .Skip(1)
                                .All(parent => !EntryVersion.Same(revisions.Find(parent, change.Key), change.After))
                        ),
                ]),
            remark
        );
    }

    private EntryEvent? EventAt(Commit commit, string key)
    {
        var parents = ParentsOf(commit);
        var change = new VersionChange(key, revisions.Find(parents[0], key), revisions.Find(commit, key));
        if (
            !change.IsReal
            || parents.Skip(1).Any(parent => EntryVersion.Same(revisions.Find(parent, key), change.After))
        )
        {
            return null;
        }

        var rename =
            change.Kind == ChangeKind.Changed
            || parents is not [{ } parent]
            || !revisions.Repository.Objects.Diff(parent.Tree, commit.Tree).Exists(file => file.After is null)
                ? null
                : Describe(commit)
                    .Events.FirstOrDefault(other =>
                        other.Kind == ChangeKind.Renamed && (other.After!.Key == key || other.Before!.Key == key)
                    );
        return rename ?? new EntryEvent(change.Kind, change.Before, change.After);
    }
}
