using System.Text;
using Foostore.Files;

namespace Foostore.Git;

/// <summary>
/// Remembers how the files, the index and the branch stood when git last found no difference between them. While
/// they stand so, git need not be asked. The note can be deleted at any time.
/// </summary>
internal sealed class CleanNote(Repository repository)
{
    private readonly string path = repository.StatePath("clean");

    /// <summary>Taken before git looks, so that a change which git may have missed does not match it.</summary>
    private readonly UInt128? files = FolderStamp.Of(repository.WorkTree, skipped: ".git");

    public bool StillHolds()
    {
        try
        {
            return files is not null && SmallFiles.TryReadText(path) == Describe();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>The caller holds the writers' lock, and git has just found no difference.</summary>
    public void Save()
    {
        if (files is null)
        {
            return;
        }

        try
        {
            File.Delete(path);
            SmallFiles.WriteNew(path, Encoding.ASCII.GetBytes(Describe()));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Then git is asked again.
        }
    }

    private string Describe()
    {
        var index = FolderStamp.OfFile(Path.Combine(repository.GitFolder, "index"));
        var settings = FolderStamp.OfFile(Path.Combine(repository.CommonFolder, "config"));
        return $"{files:x} {index:x} {settings:x} {repository.ReadRef(repository.Branch)}.";
    }
}
