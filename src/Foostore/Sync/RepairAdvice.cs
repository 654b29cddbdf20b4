using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores.Revisions;
using Foostore.Text;

namespace Foostore.Sync;

/// <summary>What to do about a remote whose head was refused.</summary>
internal static class RepairAdvice
{
    /// <summary>
    /// Overwriting is offered only for a remote that has held this store: on any other, it would destroy someone's only
    /// copy.
    /// </summary>
    public static string For(IRevisions revisions, string remote, RemoteBranch branch)
    {
        var repository = revisions.Repository;
        if (!HasHeldThisStore(revisions, remote, branch))
        {
            return "It shares no history with this store, so it holds another. If that is the one you want, "
                + "'foostore clone URL --store NAME' fetches it; else use an empty remote.";
        }

        string[] repair =
        [
            "git",
            "-C",
            repository.WorkTree,
            "push",
            $"--force-with-lease={branch.Name}:{branch.Head}",
            RemoteUrl.WithoutPasswords(remote),
            $"HEAD:{Repository.BranchPrefix}{branch.Name}",
        ];
        return "If it was tampered with, and this device has not been removed "
            + "('foostore member ls' on another one tells), repair it with this device's state. "
            + $"Other devices will then send again what only they have:\n  {ShellWords.Join(repair)}";
    }

    private static bool HasHeldThisStore(IRevisions revisions, string remote, RemoteBranch branch)
    {
        if (revisions.Head is not { } ours)
        {
            return false;
        }

        if (new SeenHeads(revisions.Repository).Of(remote) is not null)
        {
            return true;
        }

        return branch.Head is { } theirs && revisions.Repository.MergeBases(ours.Id, theirs).Count > 0;
    }
}
