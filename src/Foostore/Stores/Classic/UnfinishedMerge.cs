using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Content;

namespace Foostore.Stores.Classic;

/// <summary>
/// A merge or rebase on which plain git stopped. The original programs sync with <c>git pull</c>, which cannot
/// merge ciphertext, and leave it at that.
/// </summary>
/// <param name="rebaseFolder">Null unless it is a rebase.</param>
internal sealed class UnfinishedMerge(Repository repository, string? rebaseFolder = null)
{
    public bool IsRebase => rebaseFolder is not null;

    public string Advice =>
        $"A git {(IsRebase ? "rebase" : "merge")} was left unfinished in this store. "
        + "'foostore sync' finishes it, and keeps both versions.";

    /// <summary>The branch, which a rebase leaves where it was until its end.</summary>
    public string Branch => IsRebase ? State("head-name")! : repository.Branch;

    public Commit Ours =>
        repository.CommitAt(Branch) ?? throw FoostoreException.Damaged($"The branch {Branch} has no commit.");

    /// <summary>What was being taken in. None if only git's index knows of the conflict.</summary>
    public IReadOnlyList<Commit> Theirs =>
        [
            .. (State(IsRebase ? "onto" : "MERGE_HEAD") ?? "")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(hex => Objects.ReadCommit(ObjectId.Parse(hex))),
        ];

    /// <summary>Uncommitted work that git put aside for the duration, and that is not in the work tree.</summary>
    public Commit? Stash
    {
        get
        {
            var hex = IsRebase
                ? State("autostash")
                : repository.Git.Try(["rev-parse", "-q", "--verify", "MERGE_AUTOSTASH"]).Text;
            return ObjectId.TryParse(hex) is { } id ? Objects.ReadCommit(id) : null;
        }
    }

    private ObjectDatabase Objects => repository.Objects;

    /// <summary>Looks only for git's state files, so that every command can afford it.</summary>
    public static UnfinishedMerge? In(Repository repository)
    {
        foreach (var name in (string[])["rebase-merge", "rebase-apply"])
        {
            var folder = Path.Combine(repository.GitFolder, name);
            var branch = SmallFiles.TryReadText(Path.Combine(folder, "head-name"));
            if (branch?.StartsWith(Repository.BranchPrefix, StringComparison.Ordinal) == true)
            {
                return new UnfinishedMerge(repository, folder);
            }
        }

        return File.Exists(Path.Combine(repository.GitFolder, "MERGE_HEAD")) ? new UnfinishedMerge(repository) : null;
    }

    /// <summary>Also finds a conflict that only git's index knows of, as when stashed work did not fit back.</summary>
    public static UnfinishedMerge? InIndexToo(Repository repository)
    {
        if (In(repository) is { } underWay)
        {
            return underWay;
        }

        var inIndex = new UnfinishedMerge(repository);
        return inIndex.UnmergedFiles().Count > 0 ? inIndex : null;
    }

    /// <summary>Whether git wrote its conflict markers into a file.</summary>
    public bool HasMarkers(string path)
    {
        // Git merges no file as text that has a NUL in its first 8,000 bytes, and so no long ciphertext.
        using var file = SmallFiles.TryOpen(repository.WorkPath(path));
        return file?.ReadAllUpTo(EntryContent.SmallEntryLimit) is { } bytes
            && bytes.AsSpan().IndexOf("<<<<<<< "u8) >= 0
            && bytes.AsSpan().IndexOf(">>>>>>> "u8) >= 0;
    }

    /// <summary>Stage 1 is the common ancestor's file, 2 is ours and 3 is theirs.</summary>
    public List<(string Path, int Stage, TreeItem Item)> UnmergedFiles() =>
        [
            .. repository
                .Git.Run("ls-files", "-z", "--unmerged")
                .Records.Select(record =>
                {
                    var words = record.Split([' ', '\t'], 4);
                    return (
                        words[3],
                        words[2][0] - '0',
                        new TreeItem(Convert.ToInt32(words[0], 8), ObjectId.Parse(words[1]))
                    );
                }),
        ];

    public FoostoreException Refusal() => FoostoreException.Failed($"{Advice} Nothing was changed.");

    /// <summary>The paths whose file in the work tree may be neither our last version nor the merged one.</summary>
    public HashSet<string> DoubtfulPaths()
    {
        var paths = UnmergedFiles().Select(file => file.Path).ToHashSet();
        if (IsRebase)
        {
            paths.UnionWith(ChangesBetween(Theirs, Ours).Select(change => change.Path));
        }

        if (Stash is { } stash)
        {
            paths.UnionWith(ChangesOf(stash).Select(change => change.Path));
        }

        return paths;
    }

    /// <summary>What each commit did that is below <paramref name="head"/> and not below the others.</summary>
    public IEnumerable<FileChange> ChangesBetween(IEnumerable<Commit> others, Commit head) =>
        repository
            .Git.Run(["rev-list", head.Id.ToString(), .. others.Select(other => $"^{other.Id}")])
            .Lines.SelectMany(line => ChangesOf(Objects.ReadCommit(ObjectId.Parse(line))));

    /// <summary>Puts git back on the branch with no merge under way. The work tree and the index stay.</summary>
    public void Forget()
    {
        StaleLocks.Clear(repository);
        if (IsRebase)
        {
            repository.Git.Run("symbolic-ref", "HEAD", Branch);
        }

        repository.Git.Run(IsRebase ? "rebase" : "merge", "--quit");
    }

    private List<FileChange> ChangesOf(Commit commit) =>
        Objects.Diff(commit.Parents is [var first, ..] ? Objects.ReadCommit(first).Tree : null, commit.Tree);

    private string? State(string name) =>
        SmallFiles.TryReadText(Path.Combine(rebaseFolder ?? repository.GitFolder, name));
}
