using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>Takes one fetched head into the store: verifies it, then moves forward or merges. Git's own merge never runs.</summary>
internal sealed class Integrator(IStore store, ISyncDialogue dialogue)
{
    private readonly IRevisions revisions = store.Revisions;
    private ((ObjectId? Head, ObjectId Incoming) Of, List<Commit> Bases)? lastBases;

    /// <summary>The names under which this sync kept two versions.</summary>
    public SortedSet<string> Conflicts { get; } = new(StringComparer.Ordinal);

    private Repository Repository => revisions.Repository;

    /// <summary>Whether a head comes from after a key rotation. Those go first, so that the others are judged by the new key.</summary>
    public bool BringsNewerKey(ObjectId head)
    {
        try
        {
            return revisions.Examine(Repository.Objects.ReadCommit(head)) == Trust.NewerKey;
        }
        catch (FoostoreException error) when (error.Failure != Failure.Locked)
        {
            return false;
        }
    }

    public void Integrate(string remote, ObjectId headId)
    {
        var incoming = Repository.Objects.ReadCommit(headId);
        var bases = BasesWith(incoming);
        if (bases.Any(commit => commit.Id == headId))
        {
            return;
        }

        // Asked before the lock is taken, where a person thinking holds up nobody.
        var needsConsent = revisions.Examine(incoming) == Trust.NeedsConsent;
        var leaving = revisions.MembersRemovedBy(incoming).ToList();
        var hasConsent = needsConsent && dialogue.Accepts(remote, () => History.EventsOf(revisions.Diff(bases.FirstOrDefault(), incoming)), leaving);
        try
        {
            Take(remote, incoming, hasConsent);
        }
        catch (UncommittedWorkException)
        {
            store.CommitStaged();
            dialogue.Status($"{remote}: it changes entries that had uncommitted work here, so that work was committed first.");
            Take(remote, incoming, hasConsent);
        }

        if (leaving.Count > 0)
        {
            dialogue.Status($"{remote}: the key was rotated on another device, whose keyring lacks {string.Join(", ", leaving.Select(label => $"'{label}'"))}. 'foostore member ls' shows who is in.");
        }
    }

    /// <summary>Remembers the last answer, since it is wanted again under the lock and costs a start of git.</summary>
    private List<Commit> BasesWith(Commit incoming)
    {
        var head = revisions.Head?.Id;
        if (lastBases is null || lastBases.Value.Of != (head, incoming.Id))
        {
            lastBases = ((head, incoming.Id), head is { } id ? [.. Repository.MergeBases(id, incoming.Id).Select(Repository.Objects.ReadCommit)] : []);
        }

        return lastBases.Value.Bases;
    }

    private void Take(string remote, Commit incoming, bool hasConsent)
    {
        using var transaction = revisions.Begin();

        // A writer may have come between; what counts is how things stand under the lock.
        var head = revisions.Head;
        var bases = BasesWith(incoming);
        var trust = revisions.Examine(incoming);
        if (trust == Trust.NeedsConsent && !hasConsent)
        {
            throw FoostoreException.Damaged("Its head is sealed with a key from before a member was removed. A device that had not seen the removal "
                + $"may have made it, or the removed member. 'foostore sync --accept {remote}' shows what it changes, and asks.");
        }

        if (head is null || (trust != Trust.NeedsConsent && bases.Any(commit => commit.Id == head.Id)))
        {
            revisions.FastForward(transaction, incoming);
            return;
        }

        // Starting from the side with the newer key leaves only the other side's changes to encrypt again.
        var (start, other) = trust == Trust.NewerKey ? (incoming, head) : (head, incoming);
        var merge = new EntryMerge(revisions);
        var warnings = revisions.Record(transaction, new NewState(start, merge.Merge(start, other, bases), incoming, bases));
        Conflicts.UnionWith(merge.Conflicts);
        foreach (var warning in merge.Survivors.Order(StringComparer.Ordinal)
            .Select(name => $"'{name}' was changed on one device, and deleted or renamed on another. The changed entry was kept.").Concat(warnings))
        {
            dialogue.Warn(warning);
        }
    }
}
