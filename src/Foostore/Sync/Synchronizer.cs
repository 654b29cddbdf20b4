using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// Brings the store and every remote that answers to one head. Remotes are talked to side by side, so that one
/// that hangs holds up no other; what they send is taken in on this thread, one at a time.
/// </summary>
internal sealed class Synchronizer(IStore store, ISyncDialogue dialogue, SilenceLimit silence)
{
    private const int MostPushAttempts = 5;

    /// <summary>How long the quicker remotes wait for a slower one, so that all heads are usually judged together.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly IRevisions revisions = store.Revisions;
    private readonly Integrator integrator = new(store, dialogue);
    private readonly TerminalTurns turns = new(dialogue, Grace);

    private Repository Repository => revisions.Repository;

    private Remotes Remotes => new(Repository, silence);

    /// <summary>The worst outcome: <see cref="Failure.Damaged"/> for a head that was refused, <see cref="Failure.SyncIncomplete"/> for a failed remote or a new conflict.</summary>
    public Failure? Run(IReadOnlyList<string> remoteNames)
    {
        _ = revisions.Head;
        using var syncing = FileLock.Wait(Repository.StatePath("sync-lock"));
        Remotes.ClearStaleLocks();
        List<Peer> peers = [.. remoteNames.Distinct().Select(name => new Peer(name))];
        peers.ForEach(StartFetch);
        try
        {
            WaitForMost(peers);
            while (peers.Select(peer => peer.Call).OfType<Task>().ToArray() is { Length: > 0 } calls)
            {
                Task.WaitAny(calls);
                Advance(peers);
            }
        }
        finally
        {
            // No git may go on working after the lock is gone.
            peers.ForEach(peer => peer.Call?.ContinueWith(_ => { }, TaskScheduler.Default).Wait());
        }

        return Summarize(peers);
    }

    private void WaitForMost(List<Peer> peers)
    {
        var ended = peers.Select(peer => peer.Call!.ContinueWith(_ => { }, TaskContinuationOptions.ExecuteSynchronously)).ToArray();
        Task.WaitAny(ended);
        while (!Task.WaitAll(ended, Grace) && dialogue.IsPrompting == true)
        {
            continue;
        }
    }

    private void Advance(List<Peer> peers)
    {
        var answered = peers.Where(peer => peer.Call is { IsCompleted: true }).ToList();
        foreach (var peer in answered.OrderByDescending(peer => answered.Count > 1
            && peer.Call is Task<RemoteBranch> { IsCompletedSuccessfully: true, Result.Head: { } head } && integrator.BringsNewerKey(head)))
        {
            var call = peer.Call;
            peer.Call = null;
            try
            {
                if (call is Task<RemoteBranch> fetch)
                {
                    Fetched(peer, fetch.GetAwaiter().GetResult());
                }
                else
                {
                    Pushed(peer, ((Task<PushAnswer>)call!).GetAwaiter().GetResult());
                }
            }
            catch (Exception error) when (error is FoostoreException { Failure: not Failure.Locked } or IOException)
            {
                Fail(peer, error);
            }
        }

        if (revisions.Head?.Id is { } ours)
        {
            foreach (var peer in peers.Where(peer => peer is { Call: null, Failure: null } && peer.Branch!.Head != ours))
            {
                var branch = peer.Branch!.Name;
                peer.Sending = ours;
                peer.Call = turns.Start(() => Remotes.Push(peer.Name, branch, ours));
            }
        }
    }

    private void StartFetch(Peer peer) => peer.Call = turns.Start(() => Remotes.Fetch(peer.Name));

    private void Fetched(Peer peer, RemoteBranch branch)
    {
        var seen = new SeenHeads(Repository);
        if (peer.Rejection is { IsBusy: false } rejection && branch == peer.Branch)
        {
            // Nobody else has pushed, so this was no race, and another try would get the same answer.
            throw Refusal(rejection);
        }

        peer.Branch = branch;
        if (branch.Head is { } head)
        {
            integrator.Integrate(peer.Name, head);
        }

        if (seen.Of(peer.Name)?.Head is { } once && (branch.Head is not { } now || !Repository.Contains(now, once)))
        {
            dialogue.Warn($"{peer.Name}: it went back behind {once.Short}, which it once had: it was rolled back, or restored from a backup. It will be brought forward.");
            return;
        }

        seen.Note(peer.Name, branch);
    }

    private static FoostoreException Refusal(PushAnswer answer) =>
        FoostoreException.Failed($"It refuses the push: {answer.Reason}");

    private void Pushed(Peer peer, PushAnswer answer)
    {
        peer.Rejection = answer.IsTaken ? null : answer;
        if (answer.IsTaken)
        {
            peer.Branch = peer.Branch! with { Head = peer.Sending };
            peer.WasSent = true;
            new SeenHeads(Repository).Note(peer.Name, peer.Branch);
        }
        else if (++peer.Rejections < MostPushAttempts)
        {
            // Devices that retry in step would keep colliding.
            Thread.Sleep(Random.Shared.Next(40 * peer.Rejections));
            StartFetch(peer);
        }
        else
        {
            throw Refusal(answer);
        }
    }

    private void Fail(Peer peer, Exception error)
    {
        var isRefused = error is FoostoreException { Failure: Failure.Damaged } && peer.Branch is not null;
        peer.Failure = isRefused ? Failure.Damaged : Failure.SyncIncomplete;
        dialogue.Warn($"{RemoteUrl.WithoutPasswords(peer.Name)}: " + (isRefused
            ? $"refused, and nothing was taken from it. {error.Message}\n{RepairAdvice.For(revisions, peer.Name, peer.Branch!)}"
            : $"failed. {error.Message}"));
    }

    private Failure? Summarize(List<Peer> peers)
    {
        foreach (var peer in peers.Where(peer => peer.Failure is null))
        {
            dialogue.Status($"{RemoteUrl.WithoutPasswords(peer.Name)}: {(peer.WasSent ? "sent, and " : "")}up to date.");
        }

        foreach (var name in integrator.Conflicts)
        {
            dialogue.Warn($"Conflict: '{name}' was changed on two devices, and both versions were kept. See 'foostore conflicts', then 'foostore resolve'.");
        }

        return peers.Min(peer => peer.Failure) ?? (integrator.Conflicts.Count > 0 ? Failure.SyncIncomplete : null);
    }

    /// <summary>How the sync stands with one remote.</summary>
    private sealed class Peer(string name)
    {
        public string Name => name;

        /// <summary>The fetch or push that is under way.</summary>
        public Task? Call { get; set; }

        public RemoteBranch? Branch { get; set; }

        public ObjectId Sending { get; set; }

        public bool WasSent { get; set; }

        public PushAnswer? Rejection { get; set; }

        public int Rejections { get; set; }

        public Failure? Failure { get; set; }
    }
}
