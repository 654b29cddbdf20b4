using System.IO.Compression;
using System.Text;

namespace Foostore.Git.Objects;

/// <summary>
/// Reads git's objects in process, from loose files and packs. Starting git for them would take
/// longer than all the rest of a read. Safe on several threads.
/// </summary>
internal sealed class ObjectDatabase(string folder) : IDisposable
{
    private readonly Dictionary<string, PackFile> packsByIndex = [];
    private readonly BoundedCache<byte[]> treesAndCommits = new(8 << 20);
    private volatile PackFile[] packs = [];
    private volatile ObjectDatabase[]? alternates;

    public string Folder => folder;

    private bool IsIncompleteClone => File.Exists(Path.Combine(folder, "..", "shallow")) || packsByIndex.Keys.Any(index => File.Exists(Path.ChangeExtension(index, ".promisor")));

    public string LoosePath(ObjectId id)
    {
        var hex = id.ToString();
        return Path.Join(folder, hex.AsSpan(0, 2), hex.AsSpan(2));
    }

    public OpenedObject Open(ObjectId id) => Guarded(id, () => TryOpen(id)) ?? throw (IsIncompleteClone
        ? FoostoreException.Failed("This is a shallow or partial clone, and lacks part of the history. Run 'git fetch --unshallow' in it, or use 'foostore clone'.")
        : Damaged(id, "is missing", null));

    public byte[] ReadBlob(ObjectId id) => ReadAll(id, ObjectKind.Blob);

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
        Array.ForEach(packs, pack => pack.Dispose());
        Array.ForEach(alternates ?? [], other => other.Dispose());
    }

    private static T Guarded<T>(ObjectId id, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or OverflowException)
        {
            throw Damaged(id, "is damaged", error);
        }
    }

    private static FoostoreException Damaged(ObjectId id, string state, Exception? cause) => FoostoreException.Damaged(
        $"The git object {id} {state}. Keep this folder as it is, and clone the store again from a remote or a backup.", cause);

    private byte[] ReadCached(ObjectId id, ObjectKind kind)
    {
        if (treesAndCommits.Find(id) is not { } bytes)
        {
            bytes = ReadAll(id, kind);
            treesAndCommits.Add(id, bytes, bytes.Length);
        }

        return bytes;
    }

    private byte[] ReadAll(ObjectId id, ObjectKind kind)
    {
        using var stored = Open(id);
        return stored.Kind == kind ? Guarded(id, stored.ReadAll) : throw Damaged(id, "is of the wrong kind", null);
    }

    // A repack writes the new pack before it removes loose files, so this order misses nothing.
    private OpenedObject? TryOpen(ObjectId id) => OpenPacked(id) ?? OpenLoose(id) ?? OpenFromNewPacks(id) ?? OpenBorrowed(id);

    private OpenedObject? OpenPacked(ObjectId id)
    {
        foreach (var pack in packs)
        {
            if (pack.Open(id) is { } stored)
            {
                return stored;
            }
        }

        return null;
    }

    private OpenedObject? OpenFromNewPacks(ObjectId id)
    {
        lock (packsByIndex)
        {
            // A pack that vanished after it was listed has been rolled into one that the listing missed.
            if (!TryLoadNewPacks())
            {
                _ = TryLoadNewPacks();
            }

            packs = [.. packsByIndex.Values];
        }

        return OpenPacked(id);
    }

    private bool TryLoadNewPacks()
    {
        var loadedAll = true;
        var packFolder = Path.Combine(folder, "pack");
        foreach (var index in Directory.Exists(packFolder) ? Directory.GetFiles(packFolder, "*.idx") : [])
        {
            try
            {
                if (!packsByIndex.ContainsKey(index))
                {
                    packsByIndex[index] = new PackFile(index);
                }
            }
            catch (FileNotFoundException)
            {
                loadedAll = false;
            }
        }

        return loadedAll;
    }

    private OpenedObject? OpenLoose(ObjectId id)
    {
        if (Files.SmallFiles.TryOpen(LoosePath(id)) is not { } file)
        {
            return null;
        }

        var content = new ZLibStream(file, CompressionMode.Decompress);
        try
        {
            Span<byte> header = stackalloc byte[32];
            var length = 0;
            do
            {
                content.ReadExactly(header.Slice(length, 1));
            }
            while (header[length] != 0 && ++length < header.Length);

            return Encoding.ASCII.GetString(header[..length]).Split(' ') is [var word, var size]
                && long.TryParse(size, out var contentLength) && contentLength >= 0
                ? new OpenedObject(word switch { "blob" => ObjectKind.Blob, "tree" => ObjectKind.Tree, "commit" => ObjectKind.Commit, _ => ObjectKind.Tag }, contentLength, content)
                : throw new InvalidDataException("A loose object has no header.");
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    /// <summary>A clone made with <c>--shared</c> or <c>--reference</c> borrows objects.</summary>
    private OpenedObject? OpenBorrowed(ObjectId id)
    {
        var list = Path.Combine(folder, "info", "alternates");
        alternates ??= File.Exists(list)
            ? [.. File.ReadLines(list).Where(line => line is [not '#', ..]).Select(line => new ObjectDatabase(Path.Combine(folder, line)) { alternates = [] })]
            : [];
        return alternates.Select(other => other.TryOpen(id)).FirstOrDefault(stored => stored is not null);
    }
}
