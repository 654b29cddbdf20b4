using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// Tracks the removals that were fetched but not taken in. While there is one, new work must not leave, since the
/// removed member might read it.
/// </summary>
internal sealed class UntakenRemovals(IRevisions revisions, Integrator integrator)
{
    /// <summary>The heads of remotes that hold, or may hold, a removal which this device has not taken in.</summary>
    private readonly Dictionary<Peer, ObjectId> doubts = [];
    private readonly HashSet<Peer> rotationTakenFrom = [];

    /// <summary>The remotes whose removal is still not taken in.</summary>
    public List<Peer> Holders() => [.. doubts.Keys.Where(peer => integrator.HasUntakenRemoval(doubts[peer]))];

    public bool WasRotationTakenFrom(Peer peer) => rotationTakenFrom.Contains(peer);

    /// <summary>For a remote whose head has been taken in, or that has none.</summary>
    public void Clear(Peer peer) => doubts.Remove(peer);

    /// <summary>What a remote has sent and was not taken in, now or in an earlier sync, may hold a removal.</summary>
    public void LearnOfRotation(Peer peer)
    {
        var repository = revisions.Repository;
        var seen = new SeenHeads(repository).Of(peer.Name);
        var lastHead = peer.Branch?.Head ?? new Remotes(repository).LastFetched(peer.Name, seen?.Name);
        if (revisions.Fingerprint is null || lastHead is not { } head || head == seen?.Head)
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
                rotationTakenFrom.Add(peer);
                doubts[peer] = head;
            }
        }
        catch (Exception error) when (error is FoostoreException { Failure: not Failure.Locked } or IOException)
        {
            // Taking in the remote's answer reports the fault, and the doubt keeps new work from leaving.
        }
    }
}
