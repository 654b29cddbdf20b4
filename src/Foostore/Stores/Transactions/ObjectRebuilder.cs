using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Transactions;

/// <summary>
/// Makes a commit's missing or damaged objects again: a blob from the work tree's file, a tree from git's index or
/// the work tree's folder. An object's name is its hash, so nothing is taken on trust.
/// </summary>
/// <param name="isOwnFile">Which paths of the work tree a commit can be expected to hold.</param>
internal sealed class ObjectRebuilder(Repository repository, Transaction transaction, Func<string, bool> isOwnFile)
{
    private const int LongestPath = 4096;

    private readonly HashSet<ObjectId> wholeTrees = [];
    private readonly Lazy<List<(string Path, TreeItem File)>> indexed = new(() => ReadIndex(repository));
    private int rebuilt;

    public IReadOnlyList<string> Notes =>
        rebuilt == 0 ? [] : [$"Missing or damaged git objects were made again from the store's files: {rebuilt}."];

    /// <summary>Throws, with the branch and the work tree untouched, if the commit cannot be made whole.</summary>
    public void Require(Commit commit)
    {
        var lost = Mend(commit);
        if (lost.Count > 0)
        {
            var others = lost.Count > 1 ? $" and {lost.Count - 1} more" : "";
            throw FoostoreException.Damaged(
                $"Git has lost '{lost[0]}'{others} of commit {commit.Id.Short}, "
                    + "and the store's folder has no good copy. "
                    + "Keep this folder as it is, and clone the store again from a remote or a backup."
            );
        }
    }

    /// <summary>For a commit that nothing vouches for yet, and that must not be able to stop a reset.</summary>
    public void Attempt(Commit commit)
    {
        try
        {
            Mend(commit);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            // Its trees are malformed.
        }
    }

    private static List<(string, TreeItem)> ReadIndex(Repository repository) =>
        [
            .. repository
                .Git.Try(["ls-files", "--stage", "-z"])
                .Records.Select(record => record.Split([' ', '\t'], 4))
                .Select(words => (words[3], new TreeItem(Convert.ToInt32(words[0], 8), ObjectId.Parse(words[1])))),
        ];

    /// <summary>Gives the paths whose objects could not be made.</summary>
    private List<string> Mend(Commit commit)
    {
        var lost = new List<string>();
        MendTree(commit.Tree, "", lost);
        return lost;
    }

    private void MendTree(ObjectId id, string folder, List<string> lost)
    {
        if (wholeTrees.Contains(id))
        {
            return;
        }

        if (!IsIntact(id) && !TryRebuildTree(id, folder))
        {
            lost.Add(folder.Length == 0 ? "/" : folder);
            return;
        }

        var lostBefore = lost.Count;
        var items = new List<(string Path, TreeItem Item)>();
        for (var cursor = repository.Objects.ReadTree(id).Start(); cursor.HasItem; cursor.Advance())
        {
            items.Add((folder + Text.LosslessUtf8.Decode(cursor.Name), cursor.Item));
        }

        items.RemoveAll(child => child.Path.Length > LongestPath || !WorkPaths.IsHarmless(child.Path));
        MendBlobs(items.FindAll(child => child.Item.IsRegularFile), lost);
        foreach (var (path, item) in items.Where(child => child.Item.IsFolder))
        {
            MendTree(item.Id, path + "/", lost);
        }

        if (lost.Count == lostBefore)
        {
            wholeTrees.Add(id);
        }
    }

    private void MendBlobs(List<(string Path, TreeItem Item)> files, List<string> lost)
    {
        var isIntact = Work.Map(files, file => IsIntact(file.Item.Id));
        var added = new List<ObjectId>();
        foreach (var (path, item) in files.Where((_, index) => !isIntact[index]))
        {
            if (WorkTreeReset.IdOfFile(repository.WorkPath(path)) != item.Id)
            {
                lost.Add(path);
                continue;
            }

            using var source = File.OpenRead(repository.WorkPath(path));
            transaction.AddFile(source.CopyTo);
            added.Add(item.Id);
        }

        if (added.Count > 0)
        {
            transaction.Apply([]);
        }

        // A damaged copy in a pack is still read first. Its file is right, so a reset can do without it.
        rebuilt += added.Count(IsIntact);
    }

    private bool TryRebuildTree(ObjectId id, string folder)
    {
        var ownIndexed = indexed.Value.Where(file => isOwnFile(file.Path));
        IEnumerable<(string Path, TreeItem File)>[] listings = [indexed.Value, ownIndexed, WorkFiles(folder)];
        foreach (var listing in listings)
        {
            var files = listing
                .Where(file => file.Path.StartsWith(folder, StringComparison.Ordinal))
                .Select(file => KeyValuePair.Create(file.Path[folder.Length..], (TreeItem?)file.File));
            if (transaction.AddTree(null, files) == id)
            {
                DeleteLoose(id);
                transaction.Apply([]);
                rebuilt++;
                return IsIntact(id);
            }
        }

        return false;
    }

    /// <summary>Many trees at once go into a pack, which would not replace a damaged loose file.</summary>
    private void DeleteLoose(ObjectId id)
    {
        if (File.Exists(repository.Objects.LoosePath(id)))
        {
            File.Delete(repository.Objects.LoosePath(id));
        }
    }

    private IEnumerable<(string Path, TreeItem File)> WorkFiles(string folder)
    {
        var start = repository.WorkPath(folder);
        var gitFolder = Path.Join(start, ".git");
        foreach (var found in Directory.Exists(start) ? FileTree.RegularFiles(start, gitFolder, _ => { }) : [])
        {
            var path = folder + found.Replace(Path.DirectorySeparatorChar, '/');
            if (isOwnFile(path) && WorkTreeReset.IdOfFile(repository.WorkPath(path)) is { } id)
            {
                yield return (path, TreeItem.File(id));
            }
        }
    }

    private bool IsIntact(ObjectId id)
    {
        try
        {
            using var stored = repository.Objects.Open(id);
            using var hasher = new ObjectHasher(stored.Length);
            hasher.Append(ObjectHasher.Header(stored.Kind, stored.Length));
            hasher.Append(stored.Content);
            return hasher.Finish() == id;
        }
        catch (Exception error)
            when (error
                    is FoostoreException { Failure: Failure.Damaged }
                        or InvalidDataException
                        or EndOfStreamException
            )
        {
            return false;
        }
    }
}
