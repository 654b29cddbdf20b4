using Foostore.Git.Running;

namespace Foostore.Git.Objects;

/// <summary>
/// Reads git's objects and checks each against its name, so that a seal covers all below it. Starting git would take
/// longer than the rest of a read, so it is asked only for what cannot be read in process. Safe on several threads.
/// </summary>
internal sealed class ObjectDatabase(string folder, GitProgram git) : IDisposable
{
    /// <summary>
    /// An object up to this size is verified before any of it is given out; a larger one as it streams.
    /// </summary>
    public const int LargestVerifiedFirst = 1 << 20;

    private const int LargestPeekedWhole = 64 << 10;

    private readonly ObjectFiles files = new(folder);
    private readonly CatFile catFile = new(git, folder);
    private readonly BoundedCache<WholeObject> treesAndCommits = new(8 << 20);

    public string Folder => folder;

    public string LoosePath(ObjectId id) => files.LoosePath(id);

    public OpenedObject Open(ObjectId id) => Open(id, LargestVerifiedFirst);

    /// <summary>For a caller that wants only the start of a blob, and verifies that in another way.</summary>
    public OpenedObject Peek(ObjectId id) => Open(id, LargestPeekedWhole);

    public byte[] ReadBlob(ObjectId id) => Require(id, ObjectKind.Blob, ReadWhole(id));

    public Tree ReadTree(ObjectId id) => new(ReadCached(id, ObjectKind.Tree));

    public Commit ReadCommit(ObjectId id) => Commit.Parse(id, ReadCached(id, ObjectKind.Commit));

    /// <summary>The file or folder at a path with <c>/</c> between its parts, or null.</summary>
    public TreeItem? Find(ObjectId rootTree, string path)
    {
        TreeItem? item = new TreeItem(TreeItem.FolderMode, rootTree);
        foreach (var part in path.AsSpan().Split('/'))
        {
            item = item is { IsFolder: true } parent ? ReadTree(parent.Id).Find(path.AsSpan(part)) : null;
        }

        return item;
    }

    public void Dispose()
    {
        files.Dispose();
        catFile.Dispose();
    }

    private static FoostoreException Damaged(ObjectId id, string state) =>
        FoostoreException.Damaged(
            $"The git object {id} {state}. 'foostore reset' makes it again if the store's files allow. "
                + "Otherwise keep this folder as it is, and clone the store again from a remote or a backup."
        );

    private static byte[] Require(ObjectId id, ObjectKind kind, WholeObject whole)
    {
        if (whole.Kind != kind)
        {
            throw Damaged(id, "is of the wrong kind");
        }

        return whole.Bytes;
    }

    private static bool IsUnreadable(Exception error) =>
        error is InvalidDataException or EndOfStreamException or OverflowException or ArgumentOutOfRangeException;

    private static OpenedObject Verified(ObjectId id, OpenedObject stored, int largestWhole)
    {
        if (stored.Length > largestWhole)
        {
            return stored with { Content = new VerifiedStream(id, stored, () => Damaged(id, "is damaged")) };
        }

        using (stored)
        {
            var bytes = stored.ReadAll();
            if (ObjectHasher.IdOf(stored.Kind, bytes) != id)
            {
                throw new InvalidDataException("An object's content is not that of its name.");
            }

            return stored with
            {
                Content = new MemoryStream(bytes, writable: false),
            };
        }
    }

    private OpenedObject Open(ObjectId id, int largestWhole)
    {
        var state = "is missing";
        try
        {
            if (files.TryOpen(id) is { } stored)
            {
                return Verified(id, stored, largestWhole);
            }
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            state = "is damaged";
        }

        try
        {
            var fromGit = catFile.TryOpen(id) ?? throw Damaged(id, state);
            return Verified(id, fromGit, largestWhole);
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            throw Damaged(id, "is damaged");
        }
    }

    private WholeObject ReadWhole(ObjectId id)
    {
        using var stored = Open(id);
        if (stored.Length > Array.MaxLength)
        {
            throw Damaged(id, "is too large");
        }

        return new WholeObject(stored.Kind, stored.ReadAll());
    }

    private byte[] ReadCached(ObjectId id, ObjectKind kind)
    {
        if (treesAndCommits.Find(id) is not { } whole)
        {
            whole = ReadWhole(id);
            treesAndCommits.Add(id, whole, whole.Bytes.Length);
        }

        return Require(id, kind, whole);
    }
}
