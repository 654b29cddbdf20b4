using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Transactions;

/// <summary>
/// Brings the branch and the work tree to a commit. Unlike <c>git reset --hard</c> it reads every file, since rot
/// changes no time stamp; writes private files; and deletes no stray file that someone has staged.
/// </summary>
internal static class WorkTreeReset
{
    /// <param name="target">Null before the first commit.</param>
    /// <param name="isEntryFile">Which staged files are the store's own, and so to be discarded.</param>
    /// <param name="beforeLosing">Told the paths that are about to be overwritten or deleted.</param>
    public static void Run(
        Repository repository,
        Transaction transaction,
        Commit? target,
        Func<string, bool> isEntryFile,
        Action<IReadOnlyList<string>>? beforeLosing = null
    )
    {
        StaleLocks.Clear(repository, repository.Branch);
        var wanted = repository.Objects.Diff(null, target?.Tree);
        var unwanted = OnlyInHead(repository, target)
            .Concat(repository.Git.Try(["ls-files", "-z"]).Records.Where(isEntryFile))
            .Except(wanted.Select(change => change.Path))
            .Where(WorkPaths.IsHarmless)
            .ToList();
        var differs = Work.Map(wanted, change =>
            change.After is { IsRegularFile: true } file && IdOfFile(repository.WorkPath(change.Path)) != file.Id
        );
        var wrong = wanted.Where((_, index) => differs[index]).ToList();
        beforeLosing?.Invoke([.. unwanted, .. wrong.Select(change => change.Path)]);
        foreach (var path in unwanted.Select(repository.WorkPath))
        {
            if (File.Exists(path) || new FileInfo(path).LinkTarget is not null)
            {
                File.Delete(path);
            }
        }

        // Git's index holds nothing that the commit does not, and may itself be what is damaged.
        File.Delete(Path.Combine(repository.GitFolder, "index"));
        transaction.Apply(wrong);
        repository.Git.Run(
            target is null ? ["read-tree", "--empty"] : ["reset", "--quiet", "--mixed", target.Id.ToString()]
        );
    }

    /// <summary>The name that git would give a regular file; null for anything else.</summary>
    public static ObjectId? IdOfFile(string path)
    {
        using var file = File.Exists(path) && new FileInfo(path).LinkTarget is null ? SmallFiles.TryOpen(path) : null;
        return file is null ? null : ObjectHasher.IdOfBlob(file);
    }

    private static IEnumerable<string> OnlyInHead(Repository repository, Commit? target)
    {
        try
        {
            var changes = repository.Objects.Diff(target?.Tree, repository.Head?.Tree);
            return changes.Where(change => change.Before is null).Select(change => change.Path);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            // The files of a head that cannot be read stay, as strays.
            return [];
        }
    }
}
