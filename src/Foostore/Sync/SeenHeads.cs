using System.Text;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Sync;

/// <summary>The last trusted commit that each remote is known to have had. Git's own tracking refs follow a remote backwards; these do not.</summary>
internal sealed class SeenHeads(Repository repository)
{
    public RemoteBranch? Of(string remote) =>
        SmallFiles.TryReadText(PathOf(remote))?.Split(' ', 2) is [var id, var branch] && ObjectId.TryParse(id) is { } head ? new RemoteBranch(branch, head) : null;

    public void Note(string remote, RemoteBranch branch)
    {
        if (branch.Head is not null && Of(remote) != branch)
        {
            AtomicFile.Write(PathOf(remote), Encoding.UTF8.GetBytes($"{branch.Head} {branch.Name}\n"));
        }
    }

    public void Forget(string remote)
    {
        if (File.Exists(PathOf(remote)))
        {
            File.Delete(PathOf(remote));
        }
    }

    private string PathOf(string remote) => repository.StatePath(Path.Combine("remotes", Remotes.TrackingName(remote)));
}
