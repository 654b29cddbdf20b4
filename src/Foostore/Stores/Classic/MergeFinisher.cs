using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Classic;

/// <summary>
/// Finishes what git left unfinished by merging the two sides' commits afresh. Of the work tree it keeps only what
/// a person has done there, as a commit on our side. If it dies midway, it can be run again.
/// </summary>
internal sealed class MergeFinisher(
    ClassicRevisions revisions,
    Transaction transaction,
    UnfinishedMerge unfinished,
    MergeFinisher.Merge merge
)
{
    /// <summary>Gives the changes to make to <paramref name="ours"/>.</summary>
    public delegate IReadOnlyDictionary<string, EntryVersion?> Merge(
        IRevisions revisions,
        Commit ours,
        Commit theirs,
        IReadOnlyList<Commit> bases
    );

    private Repository Repository => revisions.Repository;

    private ObjectDatabase Objects => Repository.Objects;

    /// <summary>False if nothing was unfinished.</summary>
    public static bool Run(ClassicStore store, Merge merge)
    {
        using var repository = Repository.TryOpen(store.Root);
        if (repository is null || UnfinishedMerge.InIndexToo(repository) is null)
        {
            return false;
        }

        // The PIN is asked for before the lock is taken.
        _ = store.Files;
        using var transaction = Transaction.Begin(repository);
        if (UnfinishedMerge.InIndexToo(repository) is not { } unfinished)
        {
            return false;
        }

        new MergeFinisher(new ClassicRevisions(store, repository), transaction, unfinished, merge).Finish();
        store.ForgetConflicts();
        return true;
    }

    private static string KeyOf(string path) => ClassicPaths.StemOfFile(path) ?? path;

    private void Finish()
    {
        var ours = unfinished.Ours;
        var work = WorkTree();
        var result = WithChanges(ours, StashedWork(ours));
        result = WithChanges(result, WorkByHand(ours, work));
        foreach (var theirs in unfinished.Theirs.Where(theirs => !Repository.Contains(ours.Id, theirs.Id)))
        {
            var bases = Repository.MergeBases(result.Id, theirs.Id).Select(Objects.ReadCommit).ToList();
            var changes = merge(revisions, result, theirs, bases);
            result = Add(revisions.TreeWith(transaction, result, changes), result, theirs);
        }

        if (unfinished.Theirs.Count == 0)
        {
            var changes = merge(revisions, result, Stage(ours, 3), [Stage(ours, 1)]);
            result = Add(revisions.TreeWith(transaction, result, changes), result);
        }

        transaction.Apply(Objects.Diff(work.Tree, result.Tree), new RefMove([unfinished.Branch], ours.Id, result.Id));
        unfinished.Forget();
        Repository.Git.Run("reset", "--quiet", "--mixed", result.Id.ToString());
    }

    /// <summary>The entries and tracked files as they lie in the folder, as a commit that joins no history.</summary>
    private Commit WorkTree()
    {
        var files = new Dictionary<string, TreeItem?>();
        foreach (var (kind, path) in LocalChange.OfFiles(Repository))
        {
            if (kind != ChangeKind.Stray || ClassicPaths.StemOfFile(path) is not null)
            {
                using var file = SmallFiles.TryOpen(Repository.WorkPath(path));
                files[path] = file is null ? null : transaction.AddFile(file.CopyTo);
            }
        }

        var checkedOut = Objects.ReadCommit(ObjectId.Parse(Repository.Git.Run("rev-parse", "HEAD").Text));
        return Add(transaction.AddTree(checkedOut.Tree, files));
    }

    /// <summary>A stash on another commit than ours is one that an earlier attempt has taken in.</summary>
    private List<FileChange> StashedWork(Commit ours) =>
        unfinished.Stash is { } stash && stash.Parents[0] == ours.Id ? Objects.Diff(ours.Tree, stash.Tree) : [];

    /// <summary>The entries in the work tree that git did not put there: no commit on either side has them.</summary>
    private List<FileChange> WorkByHand(Commit ours, Commit work)
    {
        var theirs = unfinished.Theirs;
        var start = unfinished.IsRebase ? theirs[0] : ours;
        var incoming = unfinished.IsRebase
            ? unfinished.ChangesBetween(theirs, ours)
            : theirs.SelectMany(commit => unfinished.ChangesBetween([ours], commit));
        var byGit = incoming.Select(change => (change.Path, change.After?.Id)).ToHashSet();
        byGit.UnionWith(unfinished.UnmergedFiles().Select(file => (file.Path, (ObjectId?)file.Item.Id)));
        var keys = Objects
            .Diff(start.Tree, work.Tree)
            .Where(change => !byGit.Contains((change.Path, change.After?.Id)))
            .GroupBy(change => KeyOf(change.Path))
            .Where(files => !files.Any(file => unfinished.HasMarkers(file.Path)))
            .Select(files => files.Key)
            .ToHashSet();
        return [.. keys.SelectMany(key => WholeEntry(key, work, [ours, .. theirs]))];
    }

    /// <summary>Where one side deleted an entry and the other changed it, git leaves the data and no index.</summary>
    private IEnumerable<FileChange> WholeEntry(string key, Commit from, Commit[] sides)
    {
        if (!ClassicPaths.IsStem(key))
        {
            return [new FileChange(key, null, Objects.Find(from.Tree, key))];
        }

        var (data, meta, index) = (key + ClassicPaths.Data, key + ClassicPaths.Meta, key + ClassicPaths.Index);
        var content = Objects.Find(from.Tree, data);
        var commits = sides.SelectMany(side => Repository.History(side.Id)).Prepend(from);
        var names = commits.Select(commit => Objects.Find(commit.Tree, index));
        return
        [
            new FileChange(data, null, content),
            new FileChange(meta, null, content is null ? null : Objects.Find(from.Tree, meta)),
            new FileChange(index, null, content is null ? null : names.FirstOrDefault(name => name is not null)),
        ];
    }

    /// <summary>One side of a conflict that only the index knows, as a commit that joins no history.</summary>
    private Commit Stage(Commit ours, int stage)
    {
        var unmerged = unfinished.UnmergedFiles();
        var paths = unmerged.Select(file => file.Path).Distinct().ToList();
        var files = unmerged
            .Where(file => file.Stage == stage)
            .ToDictionary(file => file.Path, file => (TreeItem?)file.Item);
        var loose = WithChanges(
            ours,
            [.. paths.Select(path => new FileChange(path, null, files.GetValueOrDefault(path)))]
        );
        return WithChanges(
            loose,
            [.. paths.Select(KeyOf).Distinct().SelectMany(key => WholeEntry(key, loose, [ours]))]
        );
    }

    private Commit WithChanges(Commit parent, List<FileChange> changes)
    {
        var real = changes.Where(change => change.After != Objects.Find(parent.Tree, change.Path));
        var files = real.ToDictionary(change => change.Path, change => change.After);
        return files.Count == 0 ? parent : Add(transaction.AddTree(parent.Tree, files), parent);
    }

    private Commit Add(ObjectId tree, params IEnumerable<Commit?> parents) =>
        new ClassicCommits(Repository).Add(transaction, tree, parents);
}
