using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// Takes one fetched head into the store: verifies it, then moves forward or merges. Git's own merge never runs.
/// </summary>
/// <param name="onTheirWay">Gives the commits that are being pushed at the moment.</param>
internal sealed class Integrator(
    IStore store,
    ISyncDialogue dialogue,
    SyncOptions options,
    IEnumerable<ObjectId> onTheirWay
)
{
    private readonly IRevisions revisions = store.Revisions;
    private MergePlan? lastPlan;

    /// <summary>The names under which this sync kept two versions.</summary>
    public SortedSet<string> Conflicts { get; } = new(StringComparer.Ordinal);

    private Repository Repository => revisions.Repository;

    /// <summary>
    /// Whether a head comes from after a key rotation. Those go first, so that the others are judged by the new key.
    /// </summary>
    public bool BringsNewerKey(ObjectId head) => Holds(head, plan => plan.Verdict.Trust == Trust.NewerKey);

    /// <summary>
    /// Whether a head says that someone who has this device's key was removed, and has not been taken in.
    /// </summary>
    public bool HasUntakenRemoval(ObjectId head) => Holds(head, TellsOfRemoval);

    /// <summary>
    /// The newest genuine rotation at or below a head that cannot be taken in as it is. Otherwise any commit
    /// pushed on top of a removal would hide it from the devices that are behind.
    /// </summary>
    public ObjectId? RotationAtOrBelow(ObjectId head)
    {
        if (revisions.Fingerprint is null || revisions.Head is not { } ours)
        {
            return null;
        }

        var unknown = Repository.Range(head, ours.Id);
        return unknown.Find(commit => revisions.BringsOtherKey(commit) && Holds(commit.Id, IsSoundRotation))?.Id;
    }

    public void Integrate(string remote, ObjectId headId)
    {
        var plan = PlanFor(headId);
        if (plan.IsAlreadyHere)
        {
            return;
        }

        // Asked before the lock is taken, where a person thinking holds up nobody.
        RequireSound(plan.Verdict);
        var consent = NeedsConsent(plan) ? dialogue.Accepts(remote, plan) : Consent.Given;
        if (consent != Consent.Given)
        {
            throw NoConsent(remote, plan.Verdict.Trust, consent);
        }

        try
        {
            Take(remote, plan);
        }
        catch (UncommittedWorkException)
        {
            store.CommitStaged();
            dialogue.Status(
                $"{remote}: it changes entries that had uncommitted work here, so that work was committed first."
            );
            Take(remote, plan);
        }
    }

    private static bool TellsOfRemoval(MergePlan plan) =>
        plan.Verdict.Trust switch
        {
            Trust.NewerKey => true,
            Trust.RivalKey => plan.Members.Removed.Count > 0,
            _ => false,
        };

    private static bool IsSoundRotation(MergePlan plan) =>
        plan.Verdict is { Trust: Trust.NewerKey or Trust.RivalKey, Obstacle: null };

    private static void RequireSound(Verdict verdict)
    {
        if (verdict.Obstacle is not { } obstacle)
        {
            return;
        }

        if (obstacle.Failure == Failure.Damaged)
        {
            throw new RefusedHeadException(obstacle.Message);
        }

        throw obstacle;
    }

    private static RefusedHeadException NoConsent(string remote, Trust trust, Consent consent)
    {
        var doubt =
            trust == Trust.RivalKey
                ? "Its head has a new key, made without knowing of this device's. "
                    + "A member may have removed another at the same time, or the removed member made it."
                : "Its head is sealed with a key from before a member was removed. "
                    + "A device that had not seen the removal may have made it, or the removed member.";
        var next =
            $"'foostore sync --accept {remote}' shows what it changes, and asks. "
            + "If you decline, it says how to repair the remote.";
        return consent == Consent.Declined
            ? new RefusedHeadException(doubt)
            : new RefusedHeadException($"{doubt} {next}", mayBeHonest: true);
    }

    private bool NeedsConsent(MergePlan plan) =>
        plan.Verdict.NeedsConsent && !plan.Verdict.Keys.Contains(options.JustReplacedKey);

    /// <summary>False too for a head that cannot be judged; taking it in reports why.</summary>
    private bool Holds(ObjectId head, Func<MergePlan, bool> condition)
    {
        try
        {
            var plan = PlanFor(head);
            return !plan.IsAlreadyHere && condition(plan);
        }
        catch (FoostoreException error) when (error.Failure != Failure.Locked)
        {
            return false;
        }
    }

    /// <summary>Remembers the last plan, since it is wanted again under the lock and costs starts of git.</summary>
    private MergePlan PlanFor(ObjectId incoming)
    {
        if (lastPlan is null || lastPlan.Incoming.Id != incoming || lastPlan.Head?.Id != revisions.Head?.Id)
        {
            lastPlan = new MergePlan(revisions, Repository.Objects.ReadCommit(incoming));
        }

        return lastPlan;
    }

    private void Take(string remote, MergePlan approved)
    {
        using var transaction = revisions.Begin();

        // A writer may have come between; what counts is how things stand under the lock.
        var plan = PlanFor(approved.Incoming.Id);
        RequireSound(plan.Verdict);
        if (plan != approved && NeedsConsent(plan))
        {
            throw FoostoreException.Failed(
                "This store changed meanwhile, so nothing was merged. Run the command again."
            );
        }

        var members = plan.Members;

        // Named before the merge: after it, nothing would tell a later sync that they are still to be named.
        foreach (var name in Exposure.NamesIn(revisions, plan, onTheirWay))
        {
            dialogue.Warn(
                $"'{name}' went out under the old key around a removal, "
                    + "so the removed member may have read it. Change it."
            );
        }

        if (plan.IsFastForward)
        {
            revisions.FastForward(transaction, plan.Incoming);
        }
        else
        {
            var warnings = revisions.Record(transaction, plan.Merged);
            ReportEntries(plan.Entries, warnings);
        }

        dialogue.Received();
        ReportMembers(remote, members);
    }

    private void ReportEntries(EntryMerge merge, IEnumerable<string> warnings)
    {
        Conflicts.UnionWith(merge.Conflicts);
        foreach (var name in merge.Survivors.Order(StringComparer.Ordinal))
        {
            dialogue.Warn(
                $"'{name}' was changed on one device, and deleted or renamed on another. The changed entry was kept."
            );
        }

        foreach (var name in merge.Unreadable.Order(StringComparer.Ordinal))
        {
            dialogue.Warn($"One device's version of '{name}' cannot be read, and was passed over.");
        }

        foreach (var warning in warnings)
        {
            dialogue.Warn(warning);
        }
    }

    private void ReportMembers(string remote, MemberChange members)
    {
        if (members.Removed.Count > 0)
        {
            var labels = string.Join(", ", members.Removed.Select(label => $"'{label}'"));
            dialogue.Status(
                $"{remote}: the key was rotated on another device, whose keyring lacks {labels}. "
                    + "Whoever makes a key has it: "
                    + "if none of you did this, run 'foostore member rm' here for that member."
            );
        }

        foreach (var label in members.LeftOut)
        {
            dialogue.Warn(
                $"The member '{label}' was added during a key rotation, and is left out. "
                    + "If you know who added it, add it again with 'foostore member add'."
            );
        }
    }
}
