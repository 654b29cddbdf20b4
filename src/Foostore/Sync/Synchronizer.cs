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

    /// <summary>
    /// How long the quicker remotes wait for a slower one, so that all heads are usually judged together.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly IRevisions revisions = store.Revisions;
    private readonly Outbox outbox = new(store.Revisions, dialogue);
    private readonly List<Peer> peers = [];
    private readonly TerminalTurns turns = new(dialogue, Grace);

    private Integrator Integrator => field ??= new Integrator(store, dialogue, options, OpenPushes.Commits());

    private OpenPushes OpenPushes => new(Repository);

    private UntakenRemovals Removals => field ??= new UntakenRemovals(revisions, Integrator);

    private Repository Repository => revisions.Repository;

    private Remotes Remotes => new(Repository, silence);

    /// <summary>Null until the last step is taken.</summary>
    public SyncReport? Report { get; private set; }

    public SyncReport Run(IReadOnlyList<string> remoteNames)
    {
        Interleaving.RunAlone(Steps(remoteNames));
        return Report!;
    }

    /// <summary>Yields each wait for the remotes, so that another store can be synced meanwhile.</summary>
    public IEnumerable<Task> Steps(IReadOnlyList<string> remoteNames)
    {
        _ = revisions.Head;
        var schedule = new SyncSchedule(Repository);
        using var syncing = schedule.TakeTurn(options.IsInBackground);
        schedule.NoteStart();

        // What a sync writes calls for no other.
        var onWritten = Repository.OnWritten;
        Repository.OnWritten = null;
        try
        {
            StartFetches(remoteNames);
            foreach (var awaited in turns.WaitForMost(CallsUnderWay()))
            {
                yield return awaited;
            }

            while (CallsUnderWay() is { Length: > 0 } calls)
            {
                yield return Task.WhenAny(calls);
                TakeAnswers();
                StartPushes();
            }

            var outcome = Summarize();
            Report = new SyncReport(outcome, [.. peers.Where(peer => !HasNewestKey(peer)).Select(peer => peer.Shown)]);
        }
        finally
        {
            // No git may go on working after the lock is gone.
            Task.WaitAny(Task.WhenAll(CallsUnderWay()));
            Repository.OnWritten = onWritten;
        }
    }

    private void StartFetches(IReadOnlyList<string> remoteNames)
    {
        Remotes.ClearStaleLocks();
        if (options.LeaveOut.Count > 0)
        {
            outbox.LeaveOut(options.LeaveOut);
        }

        peers.AddRange(remoteNames.Distinct().Select(name => new Peer(name)));
        peers.ForEach(Removals.LearnOfRotation);
        peers.ForEach(StartFetch);
    }

    private Task[] CallsUnderWay() => [.. peers.Select(peer => peer.Call).OfType<Task>()];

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
                Refuse(peer, refusal);
            }
            catch (Exception error) when (error is FoostoreException { Failure: not Failure.Locked } or IOException)
            {
                Fail(
                    peer,
                    error,
                    hasAnswered: !call.IsFaulted,
                    wasPushing: call is Task<PushAnswer> || peer.Rejection is not null
                );
            }
        }
    }

    private bool BringsNewerKey(Peer peer) =>
        peer.Call is Task<RemoteBranch> { IsCompletedSuccessfully: true, Result.Head: { } head }
        && Integrator.BringsNewerKey(head);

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

        foreach (
            var peer in peers.Where(peer =>
                options.Sends && !options.PullsOnly && peer is { Call: null, Failure: null }
            )
        )
        {
            if (outbox.Cleared()?.Id is not { } ours || peer.Branch!.Head == ours)
            {
                continue;
            }

            var doubted = Removals.Holders();
            if (options.Hindrance() is { } hindrance)
            {
                HoldBack(peer, "a removal is finished", hindrance);
            }
            else if (doubted.Count == 0)
            {
                StartPush(peer, ours);
            }
            else if (doubted.Find(other => other.Failure is not null) is { } failed)
            {
                var reason =
                    $"{failed.Shown} has a new key that this device has not taken in, "
                    + "and a removed member might read it. Settle that first.";
                HoldBack(peer, $"{failed.Shown} is settled", reason);
            }
        }
    }

    /// <summary>
    /// Our own removal goes out all the same, or the removed member could hold it up with a rotation of its own.
    /// </summary>
    private void HoldBack(Peer peer, string until, string reason)
    {
        if (revisions.HasRotated && !HasNewestKey(peer))
        {
            if (peers.Exists(other => other.IsPushing))
            {
                return;
            }

            if (outbox.BareRotationFor(peer.Branch!) is null)
            {
                outbox.ReplayUnderNewKey();
            }

            if (outbox.Cleared() is not null && outbox.BareRotationFor(peer.Branch!) is { } rotation)
            {
                StartPush(peer, rotation);
                return;
            }
        }

        peer.Failure = Failure.SyncIncomplete;
        RemoteState.NoteProblem(Repository, peer.Name, $"New work is held back until {until}.");
        dialogue.Warn($"{peer.Shown}: new work was not sent, since {reason}");
    }

    private void StartPush(Peer peer, ObjectId commit)
    {
        var branch = peer.Branch!.Name;
        peer.Sending = commit;
        OpenPushes.Begin(peer.Name, commit);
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

        OpenPushes.End(peer.Name);
        peer.Rejection = null;
        peer.Branch = branch;
        if (branch.Head is { } head)
        {
            Integrator.Integrate(peer.Shown, head);
        }

        Removals.Clear(peer);
        var seen = new SeenHeads(Repository);
        if (seen.Of(peer.Name)?.Head is { } once && !Holds(branch, once))
        {
            dialogue.Warn(
                $"{peer.Shown}: it went back behind {once.Short}, which it once had: it was rolled back, "
                    + "or restored from a backup. It will be brought forward."
            );
            return;
        }

        seen.Note(peer.Name, branch);
    }

    private bool Holds(RemoteBranch branch, ObjectId commit) =>
        branch.Head is { } head && Repository.Contains(head, commit);

    private static FoostoreException Refusal(PushAnswer answer) =>
        FoostoreException.Failed($"It refuses the push: {answer.Reason}");

    private void Pushed(Peer peer, PushAnswer answer)
    {
        if (answer.IsTaken)
        {
            peer.Branch = peer.Branch! with { Head = peer.Sending };
            peer.WasSent = true;
            new SeenHeads(Repository).Note(peer.Name, peer.Branch);
            OpenPushes.End(peer.Name);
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

    private void Refuse(Peer peer, RefusedHeadException refusal)
    {
        peer.Failure = Failure.Damaged;
        RemoteState.NoteProblem(Repository, peer.Name, "Its head was refused.");
        Removals.LearnOfRotation(peer);
        var taken = Removals.WasRotationTakenFrom(peer) ? "only the new key below its head" : "nothing";
        var repair = refusal.MayBeHonest ? "" : $"\n{RepairAdvice.For(revisions, peer.Name, peer.Branch!)}";
        dialogue.Warn($"{peer.Shown}: refused, and {taken} was taken from it. {refusal.Message}{repair}");
    }

    private void Fail(Peer peer, Exception error, bool hasAnswered, bool wasPushing)
    {
        var isDamageHere = error is FoostoreException { Failure: Failure.Damaged };
        peer.Failure = isDamageHere ? Failure.Damaged : Failure.SyncIncomplete;
        var advice = wasPushing && !isDamageHere ? LargeFileAdvice.For(revisions, outbox, peer.Branch!) : "";
        var text = $"{peer.Shown}: failed. {error.Message}{advice}";
        if (hasAnswered || wasPushing || isDamageHere)
        {
            // Only git's own words are sure to name no entry.
            RemoteState.NoteProblem(Repository, peer.Name, "It answered, but the sync was not completed.");
            dialogue.Warn(text);
        }
        else
        {
            RemoteState.NoteProblem(Repository, peer.Name, error.Message);
            dialogue.Unreachable(text);
        }

        Removals.LearnOfRotation(peer);
    }

    private Failure? Summarize()
    {
        foreach (var peer in peers.Where(peer => peer.Failure is null && options.Sends))
        {
            var sent = peer.WasSent ? "sent, and " : "";
            var state = options.PullsOnly ? "fetched, and nothing was sent." : $"{sent}up to date.";
            RemoteState.NoteSuccess(Repository, peer.Name);
            dialogue.UpToDate($"{peer.Shown}: {state}");
        }

        foreach (var name in Integrator.Conflicts)
        {
            dialogue.Conflict(name);
        }

        if (peers.Min(peer => peer.Failure) is { } worst)
        {
            return worst;
        }

        return Integrator.Conflicts.Count > 0 ? Failure.SyncIncomplete : null;
    }
}
