using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Git.Running;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// Brings the store and every remote that answers to one head. Remotes are talked to side by side, so that one
/// that hangs holds up no other; what they send is taken in on this thread, one at a time.
/// </summary>
internal sealed class Synchronizer(IStore store, ISyncDialogue dialogue, SilenceLimit silence, SyncOptions options)
{
    private const int MostPushAttempts = 5;

    /// <summary>How long the quicker remotes wait for a slower one, so that all heads are usually judged together.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly IRevisions revisions = store.Revisions;
    private readonly Integrator integrator = new(store, dialogue, options);
    private readonly Outbox outbox = new(store.Revisions, dialogue);
    private readonly List<Peer> peers = [];
    private readonly TerminalTurns turns = new(dialogue, Grace);

    /// <summary>The heads of failed remotes that hold, or may hold, a removal which this device has not taken in.</summary>
    private readonly Dictionary<Peer, ObjectId> doubts = [];

    private Repository Repository => revisions.Repository;

    private Remotes Remotes => new(Repository, silence);

    public SyncReport Run(IReadOnlyList<string> remoteNames)
    {
        _ = revisions.Head;
        using var syncing = FileLock.Wait(Repository.StatePath("sync-lock"));
        Remotes.ClearStaleLocks();
        if (options.LeaveOut.Count > 0)
        {
            outbox.LeaveOut(options.LeaveOut);
        }

        peers.AddRange(remoteNames.Distinct().Select(name => new Peer(name)));
        peers.ForEach(StartFetch);
        try
        {
            WaitForMost();
            while (peers.Select(peer => peer.Call).OfType<Task>().ToArray() is { Length: > 0 } calls)
            {
                Task.WaitAny(calls);
                TakeAnswers();
                StartPushes();
            }
        }
        finally
        {
            // No git may go on working after the lock is gone.
            peers.ForEach(peer => peer.Call?.ContinueWith(_ => { }, TaskScheduler.Default).Wait());
        }

        return new SyncReport(Summarize(), [.. peers.Where(peer => !HasNewestKey(peer)).Select(peer => peer.Shown)]);
    }

    private void WaitForMost()
    {
        var ended = peers
            .Select(peer => peer.Call!.ContinueWith(_ => { }, TaskContinuationOptions.ExecuteSynchronously))
            .ToArray();
        Task.WaitAny(ended);
        while (!Task.WaitAll(ended, Grace) && dialogue.IsPrompting == true)
        {
            continue;
        }
    }

    private void TakeAnswers()
    {
        var answered = peers.Where(peer => peer.Call is { IsCompleted: true }).ToList();
        foreach (var peer in answered.OrderByDescending(peer => answered.Count > 1 && BringsNewerKey(peer)))
        {
            var call = peer.Call!;
            peer.Call = null;
            try
            {
                TakeAnswer(peer, call);
            }
            catch (RefusedHeadException refusal)
            {
                Refuse(peer, refusal.Message);
            }
            catch (Exception error) when (error is FoostoreException { Failure: not Failure.Locked } or IOException)
            {
                Fail(peer, error, wasPushing: call is Task<PushAnswer> || peer.Rejection is not null);
            }
        }
    }

    private bool BringsNewerKey(Peer peer) =>
        peer.Call is Task<RemoteBranch> { IsCompletedSuccessfully: true, Result.Head: { } head }
        && integrator.BringsNewerKey(head);

    private void TakeAnswer(Peer peer, Task call)
    {
        if (call is Task<RemoteBranch> fetch)
        {
            Fetched(peer, fetch.GetAwaiter().GetResult());
        }
        else
        {
            Pushed(peer, ((Task<PushAnswer>)call).GetAwaiter().GetResult());
        }
    }

    private void StartPushes()
    {
        if (outbox.Cleared() is null && !peers.Exists(peer => peer.IsPushing))
        {
            outbox.ReplayUnderNewKey();
        }

        if (!options.Sends || outbox.Cleared()?.Id is not { } ours)
        {
            return;
        }

        foreach (var peer in peers.Where(peer => peer is { Call: null, Failure: null } && peer.Branch!.Head != ours))
        {
            var doubted = doubts.Keys.FirstOrDefault(other => integrator.HasUntakenRemoval(doubts[other]));
            if (doubted is null)
            {
                StartPush(peer, ours);
            }
            else if (revisions.HasRotated && !HasNewestKey(peer))
            {
                // Our own removal goes out all the same, or the removed member could hold it up with a rotation of its own.
                StartPush(peer, outbox.RotationFor(peer.Branch!));
            }
            else
            {
                peer.Failure = Failure.SyncIncomplete;
                dialogue.Warn(
                    $"{peer.Shown}: new work was not sent, since {doubted.Shown} has a new key that this device "
                        + "has not taken in, and a removed member might read it. Settle that first."
                );
            }
        }
    }

    private void StartPush(Peer peer, ObjectId commit)
    {
        var branch = peer.Branch!.Name;
        peer.Sending = commit;
        peer.Call = turns.Start(() => Remotes.Push(peer.Name, branch, commit));
    }

    private bool HasNewestKey(Peer peer)
    {
        var head = peer.Branch?.Head;
        return head is { } id
            && peer.Failure != Failure.Damaged
            && revisions.MayLeave(Repository.Objects.ReadCommit(id));
    }

    private void StartFetch(Peer peer) => peer.Call = turns.Start(() => Remotes.Fetch(peer.Name));

    private void Fetched(Peer peer, RemoteBranch branch)
    {
        if (peer.Rejection is { IsBusy: false } rejection && branch == peer.Branch)
        {
            // Nobody else has pushed, so this was no race, and another try would get the same answer.
            throw Refusal(rejection);
        }

        peer.Rejection = null;
        peer.Branch = branch;
        if (branch.Head is { } head)
        {
            integrator.Integrate(peer.Shown, head);
        }

        var seen = new SeenHeads(Repository);
        if (seen.Of(peer.Name)?.Head is { } once && (branch.Head is not { } now || !Repository.Contains(now, once)))
        {
            dialogue.Warn(
                $"{peer.Shown}: it went back behind {once.Short}, which it once had: it was rolled back, "
                    + "or restored from a backup. It will be brought forward."
            );
            return;
        }

        seen.Note(peer.Name, branch);
    }

    private static FoostoreException Refusal(PushAnswer answer) =>
        FoostoreException.Failed($"It refuses the push: {answer.Reason}");

    private void Pushed(Peer peer, PushAnswer answer)
    {
        if (answer.IsTaken)
        {
            peer.Branch = peer.Branch! with { Head = peer.Sending };
            peer.WasSent = true;
            new SeenHeads(Repository).Note(peer.Name, peer.Branch);
            return;
        }

        peer.Rejection = answer;
        peer.Rejections++;
        if (peer.Rejections == MostPushAttempts)
        {
            throw Refusal(answer);
        }

        // Devices that retry in step would keep colliding.
        Thread.Sleep(Random.Shared.Next(40 * peer.Rejections));
        StartFetch(peer);
    }

    private void Refuse(Peer peer, string reason)
    {
        peer.Failure = Failure.Damaged;
        var before = revisions.Head?.Id;
        LearnOfRotation(peer);
        var taken = revisions.Head?.Id == before ? "nothing" : "only the new key below its head";
        dialogue.Warn(
            $"{peer.Shown}: refused, and {taken} was taken from it. {reason}\n{RepairAdvice.For(revisions, peer.Name, peer.Branch!)}"
        );
    }

    private void Fail(Peer peer, Exception error, bool wasPushing)
    {
        var isDamageHere = error is FoostoreException { Failure: Failure.Damaged };
        peer.Failure = isDamageHere ? Failure.Damaged : Failure.SyncIncomplete;
        var advice = wasPushing && !isDamageHere ? LargeFileAdvice.For(revisions, outbox, peer.Branch!) : "";
        dialogue.Warn($"{peer.Shown}: failed. {error.Message}{advice}");
        LearnOfRotation(peer);
    }

    /// <summary>What a failed remote has sent, now or in an earlier sync, may hold a removal, which must not be passed over.</summary>
    private void LearnOfRotation(Peer peer)
    {
        var lastHead = peer.Branch?.Head
            ?? Remotes.LastFetched(peer.Name, new SeenHeads(Repository).Of(peer.Name)?.Name);
        if (lastHead is not { } head)
        {
            return;
        }

        doubts[peer] = head;
        try
        {
            if (integrator.RotationAtOrBelow(head) is not { } rotation)
            {
                return;
            }

            doubts[peer] = rotation;
            if (integrator.BringsNewerKey(rotation))
            {
                integrator.Integrate(peer.Shown, rotation);
                doubts[peer] = head;
            }
        }
        catch (Exception error) when (error is FoostoreException { Failure: not Failure.Locked } or IOException)
        {
            // The remote's failure is reported already, and the doubt keeps new work from leaving.
        }
    }

    private Failure? Summarize()
    {
        foreach (var peer in peers.Where(peer => peer.Failure is null && options.Sends))
        {
            dialogue.Status($"{peer.Shown}: {(peer.WasSent ? "sent, and " : "")}up to date.");
        }

        foreach (var name in integrator.Exposure.Names())
        {
            dialogue.Warn(
                $"'{name}' went out under the old key around a removal, so the removed member may have read it. Change it."
            );
        }

        foreach (var name in integrator.Conflicts)
        {
            dialogue.Warn(
                $"Conflict: '{name}' was changed on two devices, and both versions were kept. See 'foostore conflicts', then 'foostore resolve'."
            );
        }

        return peers.Min(peer => peer.Failure) ?? (integrator.Conflicts.Count > 0 ? Failure.SyncIncomplete : null);
    }
}
