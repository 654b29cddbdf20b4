using Foostore.Git;

namespace Foostore.Stores.Revisions;

/// <summary>A difference between the work tree and the last commit.</summary>
/// <param name="Name">The entry's name, or the file's path if it is none.</param>
/// <param name="IsDamage">True where the format allows no such difference.</param>
internal sealed record LocalChange(ChangeKind Kind, string Key, Func<string> Name, bool IsDamage = false)
{
    /// <summary>Every file that git sees as changed, or does not know. Git refreshes its index meanwhile, so the caller holds the writers' lock.</summary>
    public static List<(ChangeKind Kind, string Path)> OfFiles(Repository repository)
    {
        StaleLocks.Clear(repository);
        return [.. repository.Git.Run("status", "--porcelain", "-z", "--untracked-files=all", "--ignored", "--no-renames").Records.Select(record => (
            record[0] is '?' or '!' ? ChangeKind.Stray : record[..2].Contains('D') ? ChangeKind.Removed : record[0] == 'A' ? ChangeKind.Added : ChangeKind.Changed,
            record[3..]))];
    }
}
