using System.Text;
using Foostore.Files;
using Foostore.Git.Objects;

namespace Foostore.Git;

/// <summary>Remembers that git's index, as its file now stands, holds exactly one commit's files.</summary>
internal sealed class IndexNote(Repository repository)
{
    private readonly string path = repository.StatePath("clean-index");

    public bool Matches(ObjectId commit) => File.Exists(path) && SmallFiles.TryReadText(path) == Describe(commit);

    /// <summary>The caller holds the writers' lock.</summary>
    public void Save(ObjectId commit)
    {
        try
        {
            AtomicFile.WriteUnflushed(path, Encoding.ASCII.GetBytes(Describe(commit)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The old note matches no more, so git is asked.
        }
    }

    /// <summary>The settings are in it, since they decide what git counts as a difference.</summary>
    private string Describe(ObjectId commit)
    {
        var index = FolderStamps.OfFile(Path.Combine(repository.GitFolder, "index"));
        var settings = FolderStamps.OfFile(Path.Combine(repository.CommonFolder, "config"));
        return $"{commit} {index:x} {settings:x}";
    }
}
