using Foostore.Files;
using Foostore.Git.Objects;
using Foostore.Git.Running;

namespace Foostore.Git;

/// <summary>A git repository with a work tree. Objects and refs are read without starting git.</summary>
internal sealed class Repository : IDisposable
{
    public const string BranchPrefix = "refs/heads/";

    private const string SymbolicPrefix = "ref: ";

    /// <summary>What HEAD holds where refs are not plain files, as with reftable.</summary>
    private const string OtherRefFormat = SymbolicPrefix + BranchPrefix + ".invalid";

    private Repository(string workTree, string gitFolder)
    {
        WorkTree = workTree;
        GitFolder = gitFolder;
        CommonFolder = SmallFiles.TryReadText(Path.Combine(gitFolder, "commondir")) is { } shared
            ? Path.GetFullPath(shared, gitFolder)
            : gitFolder;
        Folders = new GitFolders(gitFolder, CommonFolder);
        Git = new GitProgram(workTree, Folders);
        Objects = new ObjectDatabase(Path.Combine(CommonFolder, "objects"), Git);
    }

    public string WorkTree { get; }

    public string GitFolder { get; }

    public string CommonFolder { get; }

    public GitFolders Folders { get; }

    public ObjectDatabase Objects { get; }

    /// <summary>The sync models put in a stand-in, to play thousands of histories.</summary>
    public GitProgram Git { get; set; }

    /// <summary>
    /// Called after each transaction that changed something, once its lock is free. It must not throw.
    /// </summary>
    public Action? OnWritten { get; set; }

    /// <summary>The full ref of the branch that is checked out.</summary>
    public string Branch
    {
        get
        {
            var head = HeadFile;
            var isPlain = head is not (null or OtherRefFormat);
            if (isPlain && head!.StartsWith(SymbolicPrefix + BranchPrefix, StringComparison.Ordinal))
            {
                return head[SymbolicPrefix.Length..];
            }

            var name = AskGitForRef("symbolic-ref", "-q", "HEAD");
            if (name is null || !name.StartsWith(BranchPrefix, StringComparison.Ordinal))
            {
                throw FoostoreException.Failed(
                    $"The repository in {WorkTree} is not on a branch. Go back to it with 'git switch -' there."
                );
            }

            return name;
        }
    }

    /// <summary>The newest commit of the branch, or null before the first.</summary>
    public Commit? Head => CommitAt(Branch);

    private string? HeadFile => SmallFiles.TryReadText(Path.Combine(GitFolder, "HEAD"));

    public static Repository? TryOpen(string workTree)
    {
        var dotGit = Path.Combine(workTree, ".git");
        if (Directory.Exists(dotGit))
        {
            return File.Exists(Path.Combine(dotGit, "HEAD")) ? new Repository(workTree, dotGit) : null;
        }

        if (SmallFiles.TryReadText(dotGit)?.Split("gitdir: ") is ["", var elsewhere])
        {
            return new Repository(workTree, Path.GetFullPath(elsewhere, workTree));
        }

        return null;
    }

    /// <param name="branch">Null takes the user's default, which their new remotes will expect too.</param>
    public static Repository Create(string workTree, string? branch = null)
    {
        _ = GitProgram.Locate();
        PrivateFiles.CreateFolder(workTree);
        var git = new GitProgram(workTree);
        string[] init = ["init", "--quiet", "--template="];
        branch ??= UsersDefaultBranch(git);
        git.Run(branch is null ? init : [.. init, $"--initial-branch={branch}"]);
        return TryOpen(workTree)!;
    }

    /// <summary>A file of this device's own state, which lies inside git's folder and so is never pushed.</summary>
    public string StatePath(string name) => Path.Combine(Folders.State, name);

    public string WorkPath(string path) => Path.Join(WorkTree, path);

    public Commit? CommitAt(string refName) => ReadRef(refName) is { } id ? Objects.ReadCommit(id) : null;

    public ObjectId? ReadRef(string name)
    {
        if (HeadFile == OtherRefFormat)
        {
            return AskGitForId(name);
        }

        var text = SmallFiles.TryReadText(Path.Combine(CommonFolder, name)) ?? ReadPackedRef(name);
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        return ObjectId.TryParse(text) ?? AskGitForId(name) ?? ObjectId.Parse(text);
    }

    public void Dispose() => Objects.Dispose();

    private static string? UsersDefaultBranch(GitProgram git)
    {
        var name = git.Try(["config", "--get", "init.defaultBranch"]).Text;
        var isValid = name.Length > 0 && git.Try(["check-ref-format", BranchPrefix + name]).ExitCode == 0;
        return isValid ? name : null;
    }

    private ObjectId? AskGitForId(string name) =>
        AskGitForRef("rev-parse", "-q", "--verify", name) is { } hex ? ObjectId.Parse(hex) : null;

    private string? AskGitForRef(params string[] question)
    {
        GitProgram.RequireForReading($"The refs in {WorkTree}");
        var answer = Git.Try(question);
        return answer.ExitCode switch
        {
            0 => answer.Text,
            1 => null,
            _ => throw FoostoreException.Failed($"git cannot read the refs in {WorkTree}: {answer.Complaint}"),
        };
    }

    private string? ReadPackedRef(string name) =>
        SmallFiles
            .TryReadText(Path.Combine(CommonFolder, "packed-refs"))
            ?.Split('\n')
            .Select(line => line.Split(' '))
            .FirstOrDefault(words => words is [_, var packed] && packed == name)
            ?[0];
}
