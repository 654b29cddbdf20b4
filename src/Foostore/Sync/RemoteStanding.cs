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

        var sharedId = RemoteState.SharedCommit(repository, remote, head.Id);
        var shared = sharedId is { } id ? repository.Objects.ReadCommit(id) : null;
        return new RemoteStanding(name, shared?.Id == head.Id, History.EventsOf(revisions.Diff(shared, head)));
    }
}
