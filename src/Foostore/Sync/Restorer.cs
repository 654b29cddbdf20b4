using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>Brings earlier versions back, always as a new commit, so that this too can be undone.</summary>
internal sealed class Restorer(IStore store)
{
    private readonly IRevisions revisions = store.Revisions;

    /// <summary>
    /// Without a revision, the version before the last change. False if the entry already has that content.
    /// </summary>
    public bool Restore(string name, string? revision)
    {
        CommitWhatIsStaged();
        var history = new History(revisions);
        var key = revisions.KeyOf(name);
        using var transaction = revisions.Begin();
        var current = revisions.Find(revisions.Head, key);
        var earlier = revision is null ? LastOtherVersion(history, name, current) : history.VersionAt(name, revision);
        if (EntryVersion.Same(earlier, current))
        {
            return false;
        }

        var restored = earlier.Key == key ? earlier : earlier.MovedTo(key, current?.Name ?? store.CanonicalName(name));
        revisions.Record(
            transaction,
            new NewState(revisions.Head!, new Dictionary<string, EntryVersion?> { [key] = restored })
        );
        return true;
    }

    /// <summary>Takes back the newest commit that changed entries, and gives what that commit had done.</summary>
    /// <param name="expected">The commit that a person agreed to take back.</param>
    public LogItem Undo(ObjectId? expected = null)
    {
        CommitWhatIsStaged();
        using var transaction = revisions.Begin();
        var last = LastChange();
        if (expected is not null && last.Commit.Id != expected)
        {
            throw FoostoreException.Refused("The store was changed just now, so nothing was undone. Try again.");
        }

        revisions.Record(transaction, new NewState(revisions.Head!, Reversal(last)));
        return last;
    }

    /// <summary>Work that is in no commit yet. If there is any, it is what <see cref="Undo"/> takes back.</summary>
    public List<LocalChange> Staged() =>
        [.. store.Uncommitted().Where(change => change is { IsDamage: false, Kind: not ChangeKind.Stray })];

    /// <summary>What <see cref="Undo"/> takes back if nothing is staged. It refuses where that would.</summary>
    public LogItem NextToUndo()
    {
        var last = LastChange();
        _ = Reversal(last);
        return last;
    }

    public LogItem? FindLastChange() =>
        new History(revisions).All().FirstOrDefault(item => item.Events.Count > 0 && item.Commit.Parents.Count <= 1);

    private static EntryVersion LastOtherVersion(History history, string name, EntryVersion? current)
    {
        var versions = history.Of(name).Select(item => item.Events[0].Before);
        return versions.FirstOrDefault(before => before is not null && !EntryVersion.Same(before, current))
            ?? throw FoostoreException.NotFound(
                $"The history has no earlier version of '{name}'. 'foostore log' shows what it has."
            );
    }

    private LogItem LastChange() => FindLastChange() ?? throw FoostoreException.NotFound("There is no change to undo.");

    private Dictionary<string, EntryVersion?> Reversal(LogItem last)
    {
        var changes = new Dictionary<string, EntryVersion?>();
        var keys = last.Events.SelectMany(change => new[] { change.Before?.Key, change.After?.Key });
        foreach (var key in keys.OfType<string>())
        {
            var before = last.Commit.Parents is [var parent]
                ? revisions.Find(revisions.Repository.Objects.ReadCommit(parent), key)
                : null;
            var after = revisions.Find(last.Commit, key);
            var current = revisions.Find(revisions.Head, key);
            if (EntryVersion.Same(after, current))
            {
                changes[key] = before;
                continue;
            }

            changes[key] = VersionMerge.TryCombine(after, current, before)
                ?? throw FoostoreException.Refused(
                    $"'{(after ?? before)!.Name}' has been merged with another change since, "
                        + "so this cannot be undone whole. Use 'foostore log' and 'foostore restore'."
                );
        }

        return changes;
    }

    /// <summary>
    /// What is overwritten must be in the history first. The listing checks the PIN before anything is written.
    /// </summary>
    private void CommitWhatIsStaged()
    {
        _ = store.List();
        store.CommitStaged();
    }
}
