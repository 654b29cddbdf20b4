using Foostore.Files;
using Foostore.Git.Objects;

namespace Foostore.Git;

/// <summary>A git repository with a work tree. Objects and refs are read without starting git.</summary>
internal sealed class Repository : IDisposable
{
    public const string BranchPrefix = "refs/heads/";

    private const string SymbolicPrefix = "ref: ";

    private Repository(string workTree, string gitFolder)
    {
        WorkTree = workTree;
        GitFolder = gitFolder;
        CommonFolder = SmallFiles.TryReadText(Path.Combine(gitFolder, "commondir")) is { } shared ? Path.GetFullPath(shared, gitFolder) : gitFolder;
        Objects = new ObjectDatabase(Path.Combine(CommonFolder, "objects"));
        Git = new GitProgram(workTree);
    }

    public string WorkTree { get; }

    public string GitFolder { get; }

    public string CommonFolder { get; }

    public ObjectDatabase Objects { get; }

    public GitProgram Git { get; }

    /// <summary>The full ref of the branch that is checked out.</summary>
    public string Branch
    {
        get
        {
            var head = UsesReftable ? SymbolicPrefix + Git.Try(["symbolic-ref", "-q", "HEAD"]).Text : SmallFiles.TryReadText(Path.Combine(GitFolder, "HEAD"));
            return head?.StartsWith(SymbolicPrefix + BranchPrefix, StringComparison.Ordinal) == true
                ? head[SymbolicPrefix.Length..]
                : throw FoostoreException.Failed($"The repository in {WorkTree} is not on a branch. Go back to it with 'git switch -' there.");
        }
    }

    /// <summary>The newest commit of the branch, or null before the first.</summary>
    public Commit? Head => CommitAt(Branch);

    private bool UsesReftable => Directory.Exists(Path.Combine(CommonFolder, "reftable"));

    public static Repository? TryOpen(string workTree)
    {
        var dotGit = Path.Combine(workTree, ".git");
        return Directory.Exists(dotGit) ? (File.Exists(Path.Combine(dotGit, "HEAD")) ? new Repository(workTree, dotGit) : null)
            : SmallFiles.TryReadText(dotGit)?.Split("gitdir: ") is ["", var elsewhere] ? new Repository(workTree, Path.GetFullPath(elsewhere, workTree))
            : null;
    }

    /// <param name="branch">Null takes the user's default, which their new remotes will expect too.</param>
    public static Repository Create(string workTree, string? branch = null)
    {
        _ = GitProgram.Locate();
        PrivateFiles.CreateFolder(workTree);
        new GitProgram(workTree).Run(["init", "--quiet", "--template=", .. branch is null ? Array.Empty<string>() : [$"--initial-branch={branch}"]]);
        return TryOpen(workTree)!;
    }

    /// <summary>A file of this device's own state, which lies inside git's folder and so is never pushed.</summary>
    public string StatePath(string name) => Path.Combine(GitFolder, "foostore", name);

    public string WorkPath(string path) => Path.Join(WorkTree, path);

    public Commit? CommitAt(string refName) => ReadRef(refName) is { } id ? Objects.ReadCommit(id) : null;

    public ObjectId? ReadRef(string name)
    {
        var hex = UsesReftable ? Git.Try(["rev-parse", "-q", "--verify", name]).Text : SmallFiles.TryReadText(Path.Combine(CommonFolder, name)) ?? ReadPackedRef(name);
        return string.IsNullOrEmpty(hex) ? null : ObjectId.Parse(hex);
    }

    public void Dispose() => Objects.Dispose();

    private string? ReadPackedRef(string name) => SmallFiles.TryReadText(Path.Combine(CommonFolder, "packed-refs"))?.Split('\n')
        .Select(line => line.Split(' '))
        .FirstOrDefault(words => words is [_, var packed] && packed == name)?[0];
}
