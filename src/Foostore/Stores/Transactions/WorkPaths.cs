using Foostore.Git.Objects;

namespace Foostore.Stores.Transactions;

/// <summary>Keeps a tree that came from a remote from writing outside the work tree, or into git's own folder.</summary>
internal static class WorkPaths
{
    public static void Validate(FileChange change)
    {
        foreach (var part in change.Path.AsSpan().Split('/'))
        {
            if (!IsHarmless(change.Path.AsSpan(part)) || change.After is { IsRegularFile: false })
            {
                throw FoostoreException.Damaged($"The commit holds '{change.Path}', a link or a path that no store has. Remove it there with git.");
            }
        }
    }

    // Windows drops trailing dots and spaces and knows ".git" as "git~1"; macOS ignores some invisible characters.
    private static bool IsHarmless(ReadOnlySpan<char> part) =>
        part.TrimEnd(". ") is { IsEmpty: false } name
        && !name.Equals(".git", StringComparison.OrdinalIgnoreCase)
        && !name.Equals("git~1", StringComparison.OrdinalIgnoreCase)
        && !name.ContainsAny('\\', ':')
        && !name.ContainsAnyInRange('\u200C', '\u206F')
        && !name.Contains('\uFEFF');
}
