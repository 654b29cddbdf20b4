using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>Brings earlier versions back, always as a new commit, so that this too can be undone.</summary>
internal sealed class Restorer(IStore store)
{
    private readonly IRevisions revisions = store.Revisions;

    /// <summary>Without a revision, the version before the last change. False if the entry already has that content.</summary>
    public bool Restore(string name, string? revision)
    {
        CommitWhatIsStaged();
        var history = new History(revisions);
        var key = revisions.KeyOf(name);
        using var transaction = revisions.Begin();
        var current = revisions.Find(revisions.Head, key);
        var earlier = revision is not null ? history.VersionAt(name, revision)
            : history.Of(name).Select(item => item.Events[0].Before).FirstOrDefault(before => before is not null && !EntryVersion.Same(before, current))
                ?? throw FoostoreException.NotFound($"The history has no earlier version of '{name}'. 'foostore log' shows what it has.");
        if (EntryVersion.Same(earlier, current))
        {
            return false;
        }

        var restored = earlier.Key == key ? earlier : earlier.MovedTo(key, current?.Name ?? store.CanonicalName(name));
        revisions.Record(transaction, new NewState(revisions.Head!, new Dictionary<string, EntryVersion?> { [key] = restored }));
        return true;
    }

    /// <summary>Takes back the newest commit that changed entries, and gives what that commit had done.</summary>
    public LogItem Undo()
    {
        CommitWhatIsStaged();
        using var transaction = revisions.Begin();
        var last = new History(revisions).All().FirstOrDefault(item => item.Events.Count > 0 && item.Commit.Parents.Count <= 1)
            ?? throw FoostoreException.NotFound("There is no change to undo.");
        var changes = new Dictionary<string, EntryVersion?>();
        foreach (var key in last.Events.SelectMany(change => new[] { change.Before?.Key, change.After?.Key }).OfType<string>())
        {
            var before = last.Commit.Parents is [var parent] ? revisions.Find(revisions.Repository.Objects.ReadCommit(parent), key) : null;
            var (after, current) = (revisions.Find(last.Commit, key), revisions.Find(revisions.Head, key));
            changes[key] = EntryVersion.Same(after, current) ? before
                : VersionMerge.TryCombine(after, current, before) ?? throw FoostoreException.Refused(
                    $"'{(after ?? before)!.Name}' has been merged with another change since, so this cannot be undone whole. Use 'foostore log' and 'foostore restore'.");
        }

        revisions.Record(transaction, new NewState(revisions.Head!, changes));
        return last;
    }

    /// <summary>What is overwritten must be in the history first. The listing checks the PIN before anything is written.</summary>
    private void CommitWhatIsStaged()
    {
        _ = store.List();
        store.CommitStaged();
    }
}
