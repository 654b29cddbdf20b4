using System.Text;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Transactions;

/// <summary>
/// Keeps a tree that came from a remote from writing outside the work tree, or into git's own folder.
/// </summary>
internal static class WorkPaths
{
    private const int LongestPart = 255;
    private const int LongestPath = 4095;

    public static void Validate(Repository repository, FileChange change)
    {
        if (
            !IsHarmless(change.Path)
            || change.After is { IsRegularFile: false }
            || Encoding.UTF8.GetByteCount(repository.WorkPath(change.Path)) > LongestPath
        )
        {
            throw FoostoreException.Damaged(
                $"The commit holds '{change.Path}', a link or a path that no store has. Remove it there with git."
            );
        }
    }

    public static bool IsHarmless(string path)
    {
        foreach (var part in path.AsSpan().Split('/'))
        {
            if (!IsHarmlessPart(path.AsSpan(part)))
            {
                return false;
            }
        }

        return true;
    }

    // Windows drops trailing dots and spaces and knows ".git" as "git~1"; macOS ignores some invisible characters.
    private static bool IsHarmlessPart(ReadOnlySpan<char> part)
    {
        var name = part.TrimEnd(". ");
        return Encoding.UTF8.GetByteCount(part) <= LongestPart
            && !name.IsEmpty
            && !name.Equals(".git", StringComparison.OrdinalIgnoreCase)
            && !name.Equals("git~1", StringComparison.OrdinalIgnoreCase)
            && !name.ContainsAny('\\', ':')
            && !name.ContainsAnyInRange('\u200C', '\u206F')
            && !name.Contains('\uFEFF');
    }
}
