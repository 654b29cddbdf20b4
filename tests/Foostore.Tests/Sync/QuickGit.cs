using System.Text;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Git.Running;

namespace Foostore.Tests.Sync;

/// <summary>
/// Answers in process the few git commands that a vault's sync needs, since starting git is nearly all of a model's
/// time. It knows only loose objects and refs, and remotes that are folders beside the store. It keeps no index.
/// </summary>
internal sealed class QuickGit(Repository repository) : GitProgram(repository.WorkTree, repository.Folders)
{
    /// <summary>For mutation testing, which runs the same tests some thousand times.</summary>
    public static bool IsAskedFor => Environment.GetEnvironmentVariable("FOOSTORE_TEST_QUICK_GIT") == "1";

    private string OwnFolder => Path.Combine(repository.WorkTree, ".git");

    public static void StandIn(Repository repository) => repository.Git = new QuickGit(repository);

    public override GitResult Try(string[] arguments, Action<Stream>? input = null, SilenceLimit? silence = null) =>
        new GitCommand(arguments).Name switch
        {
            "update-index" => Answer([]),
            "update-ref" => UpdateRefs(input!),
            "for-each-ref" when arguments[1] == "--format=%(objectname)" => Answer(RefsBelow(arguments[2])),
            "rev-list" => Answer(ListCommits(arguments[1..])),
            "merge-base" when arguments[1] == "--is-ancestor" => IsAncestor(arguments[2], arguments[3]),
            "merge-base" => MergeBases(Ids(arguments[2..])),
            "fetch" => Fetch(arguments[^2], arguments[^1]),
            "push" => Push(arguments[^2], arguments[^1], arguments.Contains("--force")),
            _ => base.Try(arguments, input, silence),
        };

    private static GitResult Answer(IEnumerable<object> lines, int exitCode = 0) =>
        new(exitCode, Encoding.ASCII.GetBytes(string.Join('\n', lines)), "");

    private static List<ObjectId> Ids(IEnumerable<string> words) =>
        [.. words.Select(word => ObjectId.TryParse(word)).OfType<ObjectId>()];

    private static ObjectId? ReadRef(string gitFolder, string name) =>
        File.Exists(Path.Combine(gitFolder, name))
            ? ObjectId.Parse(File.ReadAllText(Path.Combine(gitFolder, name)).Trim())
            : null;

    private static void WriteRef(string gitFolder, string name, string id)
    {
        var draft = Path.Combine(gitFolder, $"ref-{Guid.NewGuid()}");
        File.WriteAllText(draft, id + "\n");
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(gitFolder, name))!);
        File.Move(draft, Path.Combine(gitFolder, name), overwrite: true);
    }

    private static string LoosePath(string gitFolder, ObjectId id) =>
        Path.Combine(gitFolder, "objects", id.ToString()[..2], id.ToString()[2..]);

    private static void Copy(ObjectId id, string from, string to)
    {
        if (!File.Exists(LoosePath(to, id)))
        {
            var draft = Path.Combine(to, $"object-{Guid.NewGuid()}");
            File.Copy(LoosePath(from, id), draft);
            Directory.CreateDirectory(Path.GetDirectoryName(LoosePath(to, id))!);
            File.Move(draft, LoosePath(to, id), overwrite: true);
        }
    }

    private GitResult UpdateRefs(Action<Stream> input)
    {
        using var commands = new MemoryStream();
        input(commands);
        var lines = Encoding.ASCII.GetString(commands.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        foreach (var words in lines.Select(line => line.Split(' ')))
        {
            Assert.True(words.Length == 3 || (ReadRef(OwnFolder, words[1]) ?? default).ToString() == words[3]);
            WriteRef(OwnFolder, words[1], words[2]);
        }

        return Answer([]);
    }

    private string[] RefsBelow(string prefix)
    {
        var folder = Path.Combine(OwnFolder, prefix);
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [];
        return [.. files.Select(file => File.ReadAllText(file).Trim())];
    }

    /// <summary>Each commit after its parents.</summary>
    private List<ObjectId> Ancestors(IEnumerable<ObjectId> heads)
    {
        List<ObjectId> ordered = [];
        HashSet<ObjectId> visited = [];
        Visit(heads);
        return ordered;

        void Visit(IEnumerable<ObjectId> ids)
        {
            foreach (var id in ids.Where(id => File.Exists(LoosePath(OwnFolder, id)) && visited.Add(id)))
            {
                Visit(repository.Objects.ReadCommit(id).Parents);
                ordered.Add(id);
            }
        }
    }

    private IEnumerable<object> ListCommits(string[] words)
    {
        var excluded = Ancestors(Ids(words.Where(word => word[0] == '^').Select(word => word[1..])));
        return Ancestors(Ids(words)).Except(excluded).Reverse().Cast<object>();
    }

    private GitResult IsAncestor(string ancestor, string commit) =>
        Answer([], Ancestors(Ids([commit])).Contains(ObjectId.Parse(ancestor)) ? 0 : 1);

    private GitResult MergeBases(List<ObjectId> ids)
    {
        var common = Ancestors(ids[..1]).Intersect(Ancestors(ids[1..])).ToList();
        var best = common.Except(common.SelectMany(id => repository.Objects.ReadCommit(id).Parents));
        return Answer(best.Cast<object>(), common.Count > 0 ? 0 : 1);
    }

    private string FolderOf(string remote) => Path.GetFullPath(Path.Combine(repository.WorkTree, "..", remote));

    private GitResult Fetch(string remote, string refspec)
    {
        if (!Directory.Exists(FolderOf(remote)))
        {
            return new GitResult(128, [], "The remote is away.");
        }

        if (ReadRef(FolderOf(remote), repository.Branch) is { } head)
        {
            Transfer(head, FolderOf(remote), OwnFolder);
            var branch = repository.Branch[Repository.BranchPrefix.Length..];
            WriteRef(OwnFolder, refspec.Split(':')[1].Replace("*", branch, StringComparison.Ordinal), head.ToString());
        }

        return Answer([]);
    }

    private GitResult Push(string remote, string refspec, bool isForced)
    {
        var (commit, branch) = (ObjectId.Parse(refspec.Split(':')[0]), refspec.Split(':')[1]);
        if (!isForced && ReadRef(FolderOf(remote), branch) is { } there && !Ancestors([commit]).Contains(there))
        {
            return Answer([$"!\t{refspec}\t[rejected] (fetch first)"], exitCode: 1);
        }

        Transfer(commit, OwnFolder, FolderOf(remote));
        WriteRef(FolderOf(remote), branch, commit.ToString());
        WriteRef(
            OwnFolder,
            $"refs/remotes/{Remotes.TrackingName(remote)}/{branch[Repository.BranchPrefix.Length..]}",
            commit.ToString()
        );
        return Answer([]);
    }

    /// <summary>Copies exactly what the commit reaches, as git would.</summary>
    private void Transfer(ObjectId id, string from, string to)
    {
        if (File.Exists(LoosePath(to, id)))
        {
            return;
        }

        using var source = new ObjectDatabase(Path.Combine(from, "objects"), this);
        var commit = source.ReadCommit(id);
        foreach (var parent in commit.Parents)
        {
            Transfer(parent, from, to);
        }

        TransferTree(commit.Tree, source, from, to);
        Copy(id, from, to);
    }

    private static void TransferTree(ObjectId tree, ObjectDatabase source, string from, string to)
    {
        for (var cursor = source.ReadTree(tree).Start(); cursor.HasItem; cursor.Advance())
        {
            if (cursor.Item.IsFolder && !File.Exists(LoosePath(to, cursor.Item.Id)))
            {
                TransferTree(cursor.Item.Id, source, from, to);
            }

            Copy(cursor.Item.Id, from, to);
        }

        Copy(tree, from, to);
    }
}
