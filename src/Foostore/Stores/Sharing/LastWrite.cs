using System.Text;
using Foostore.Files;
using Foostore.Git.Objects;

namespace Foostore.Stores.Sharing;

/// <summary>
/// A local note of the commits that this device's last write made, in their order. Commits of different parts have
/// nothing else in common, and their times are whole seconds.
/// </summary>
internal static class LastWrite
{
    public static List<(ObjectId Commit, string Root)> Read(IStore tree)
    {
        List<(ObjectId, string)> commits = [];
        foreach (var line in SmallFiles.TryReadText(PathIn(tree))?.Split('\n') ?? [])
        {
            if (line.Split(' ', 2) is [var hex, var root] && ObjectId.TryParse(hex) is { } id)
            {
                commits.Add((id, root));
            }
        }

        return commits;
    }

    public static void Note(IStore tree, IReadOnlyList<IStore> written)
    {
        if (written.Count == 0 || tree.Parts.Count == 1)
        {
            return;
        }

        try
        {
            var lines = written.Select(part => $"{part.Revisions.Head!.Id} {part.Root}\n");
            AtomicFile.WriteUnflushed(PathIn(tree), Encoding.UTF8.GetBytes(string.Concat(lines)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The write is made. Without the note, 'undo' goes by the time and takes one part at a time.
        }
    }

    private static string PathIn(IStore tree) => tree.Revisions.Repository.StatePath("last-write");
}
