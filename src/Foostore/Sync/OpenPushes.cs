using System.Text;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Sync;

/// <summary>
/// The pushes whose outcome is not known: under way, or stopped before the answer. Their commits may have arrived, so
/// after a removal their entries are named.
/// </summary>
internal sealed class OpenPushes(Repository repository)
{
    private string Folder => repository.StatePath("pushing");

    public void Begin(string remote, ObjectId commit) =>
        AtomicFile.WriteUnflushed(PathOf(remote), Encoding.ASCII.GetBytes(commit.ToString()));

    /// <summary>The remote has taken it, or a fetch has shown what it has.</summary>
    public void End(string remote) => new Marker(PathOf(remote)).Clear();

    /// <summary>Read anew each time that it is enumerated.</summary>
    public IEnumerable<ObjectId> Commits()
    {
        foreach (var path in Directory.Exists(Folder) ? Directory.GetFiles(Folder) : [])
        {
            if (ObjectId.TryParse(SmallFiles.TryReadText(path) ?? "") is { } commit)
            {
                yield return commit;
            }
        }
    }

    private string PathOf(string remote) => Path.Combine(Folder, Remotes.TrackingName(remote));
}
