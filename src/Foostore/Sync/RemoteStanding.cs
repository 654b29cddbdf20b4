using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Git.Running;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>What a remote lacks, as far as is known without asking it.</summary>
internal sealed record RemoteStanding(string Name, bool IsUpToDate, IReadOnlyList<EntryEvent> Pending)
{
    public static RemoteStanding Of(IRevisions revisions, string remote)
    {
        var repository = revisions.Repository;
        var name = RemoteUrl.WithoutPasswords(remote);
        if (revisions.Head is not { } head)
        {
            return new RemoteStanding(name, true, []);
        }

        var shared = LastShared(repository, remote, head);
        return new RemoteStanding(name, shared?.Id == head.Id, History.EventsOf(revisions.Diff(shared, head)));
    }

    private static Commit? LastShared(Repository repository, string remote, Commit head)
    {
        var seen = new SeenHeads(repository).Of(remote);
        var lastKnown = new Remotes(repository).LastFetched(remote, seen?.Name) ?? seen?.Head;
        if (lastKnown is not { } there)
        {
            return null;
        }

        var bases = repository.MergeBases(head.Id, there);
        return bases is [var common, ..] ? repository.Objects.ReadCommit(common) : null;
    }
}
