using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Transactions;

/// <summary>The ids of the commits made in this folder. They tell apart devices with one key or git author.</summary>
internal static class OwnCommits
{
    private const string FileName = "own-commits";

    /// <summary>The caller holds the writers' lock.</summary>
    public static void Note(Repository repository, ObjectId commit)
    {
        try
        {
            using var file = PrivateFiles.Open(
                repository.StatePath(FileName),
                FileMode.OpenOrCreate,
                FileShare.ReadWrite
            );

            // This overwrites an id that a crash cut short.
            file.Position = file.Length - (file.Length % ObjectId.Length);
            commit.WriteTo(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without the note the commit is only less surely ours, which is no reason to fail a write.
        }
    }

    public static HashSet<ObjectId> Read(Repository repository)
    {
        var bytes = SmallFiles.TryReadAll(repository.StatePath(FileName)) ?? [];
        var whole = bytes.Chunk(ObjectId.Length).Where(id => id.Length == ObjectId.Length);
        return [.. whole.Select(id => ObjectId.FromBytes(id))];
    }
}
