using Foostore.Git;

namespace Foostore.Stores.Revisions;

/// <summary>A difference between the work tree and the last commit.</summary>
/// <param name="Name">The entry's name, or the file's path if it is none.</param>
/// <param name="IsDamage">True where the format allows no such difference.</param>
internal sealed record LocalChange(ChangeKind Kind, string Key, Func<string> Name, bool IsDamage = false)
{
    /// <summary>
    /// Every file that git sees as changed, or does not know. Under the lock, git refreshes its index.
    /// </summary>
    public static List<(ChangeKind Kind, string Path)> OfFiles(Repository repository, bool holdsLock = true)
    {
        string[] status = ["status", "--porcelain", "-z", "--untracked-files=all", "--ignored", "--no-renames"];
        if (holdsLock)
        {
            StaleLocks.RemoveOwn(repository);
        }

        var clean = new CleanNote(repository);
        if (clean.ProvesClean(mayWrite: holdsLock))
        {
            return [];
        }

        var result = repository.Git.Run(holdsLock ? status : ["--no-optional-locks", .. status]);
        if (holdsLock && result.Output.Length == 0)
        {
            clean.Save();
        }

        return [.. result.Records.Select(record => (KindOf(record[..2]), record[3..]))];
    }

    private static ChangeKind KindOf(string code) =>
        code switch
        {
            ['?' or '!', _] => ChangeKind.Stray,
            ['D', _] or [_, 'D'] => ChangeKind.Removed,
            ['A', _] => ChangeKind.Added,
            _ => ChangeKind.Changed,
        };
}
