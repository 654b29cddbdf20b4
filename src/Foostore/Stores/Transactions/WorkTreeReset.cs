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
    public static void Run(Repository repository, Transaction transaction, Commit? target, Func<string, bool> isEntryFile)
    {
        StaleLocks.Clear(repository, repository.Branch);
        var wanted = repository.Objects.Diff(null, target?.Tree);
        var unwanted = repository.Objects.Diff(target?.Tree, repository.Head?.Tree).Where(change => change.Before is null).Select(change => change.Path)
            .Concat(repository.Git.Try(["ls-files", "-z"]).Records.Where(isEntryFile))
            .Except(wanted.Select(change => change.Path));
        foreach (var path in unwanted.Where(WorkPaths.IsHarmless).Select(repository.WorkPath).Where(path => File.Exists(path) || new FileInfo(path).LinkTarget is not null))
        {
            File.Delete(path);
        }

        var differs = Work.Map(wanted, change => change.After is { IsRegularFile: true } file && IdOfFile(repository.WorkPath(change.Path)) != file.Id);

        // Git's index holds nothing that the commit does not, and may itself be what is damaged.
        File.Delete(Path.Combine(repository.GitFolder, "index"));
        transaction.Apply([.. wanted.Where((_, index) => differs[index])]);
        repository.Git.Run(target is null ? ["read-tree", "--empty"] : ["reset", "--quiet", "--mixed", target.Id.ToString()]);
    }

    private static ObjectId? IdOfFile(string path)
    {
        using var file = File.Exists(path) && new FileInfo(path).LinkTarget is null ? SmallFiles.TryOpen(path) : null;
        return file is null ? null : ObjectHasher.IdOfBlob(file);
    }
}
