using System.Text;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Sync;

/// <summary>
/// The last trusted commit that each remote is known to have had. Git's own tracking refs follow a remote backwards;
/// these do not.
/// </summary>
internal sealed class SeenHeads(Repository repository)
{
    public RemoteBranch? Of(string remote)
    {
        var note = SmallFiles.TryReadText(PathOf(remote));
        if (note?.Split(' ', 2) is not [var id, var branch])
        {
            return null;
        }

        return ObjectId.TryParse(id) is { } head ? new RemoteBranch(branch, head) : null;
    }

    /// <summary>When the remote's head last changed here.</summary>
    public DateTimeOffset? NotedAt(string remote) =>
        File.Exists(PathOf(remote)) ? File.GetLastWriteTimeUtc(PathOf(remote)) : null;

    public void Note(string remote, RemoteBranch branch)
    {
        if (branch.Head is not null && Of(remote) != branch)
        {
            AtomicFile.Write(PathOf(remote), Encoding.UTF8.GetBytes($"{branch.Head} {branch.Name}\n"));
        }
    }

    /// <summary>
    /// The commit is kept under another name: it has been sent, and must never be replayed as if it had not.
    /// </summary>
    public void Forget(string remote)
    {
        if (Of(remote)?.Head is { } head)
        {
            File.Move(PathOf(remote), Path.Combine(Folder, $"-former-{head}"), overwrite: true);
        }
    }

    /// <summary>Commits that some remote, present or former, has had. Some may be gone from this repository.</summary>
    public List<ObjectId> AllSent()
    {
        var notes = Directory.Exists(Folder) ? Directory.GetFiles(Folder) : [];
        var noted = notes.Select(path => SmallFiles.TryReadText(path)?.Split(' ')[0] ?? "");
        var tracked = repository.Git.Run("for-each-ref", "--format=%(objectname)", "refs/remotes").Lines;
        return [.. noted.Concat(tracked).Select(hex => ObjectId.TryParse(hex)).OfType<ObjectId>().Distinct()];
    }

    private string Folder => repository.StatePath("remotes");

    private string PathOf(string remote) => Path.Combine(Folder, Remotes.TrackingName(remote));
}
