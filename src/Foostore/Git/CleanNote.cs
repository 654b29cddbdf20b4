using System.Globalization;
using Foostore.Files;
using Foostore.Git.Objects;
using Foostore.Text;

namespace Foostore.Git;

/// <summary>
/// Remembers how each folder of the work tree stood when it was last found to match a commit. While the
/// <see cref="IndexNote"/> holds too, only the folders that changed since are read, and git need not be asked.
/// The note can be deleted at any time.
/// </summary>
internal sealed class CleanNote(Repository repository)
{
    /// <summary>With more folders to read, or a larger file, git is quicker.</summary>
    private const int MostFoldersRead = 16;

    private const int LargestFileRead = 256 * 1024;

    private readonly string path = repository.StatePath("clean");

    /// <summary>Taken before any file is read, so that a change which that misses does not match them.</summary>
    private readonly Dictionary<string, UInt128>? stamps = FolderStamps.Below(repository.WorkTree, skipped: ".git");

    /// <summary>True if git would find no difference. False says nothing.</summary>
    /// <param name="mayWrite">Whether the caller holds the writers' lock.</param>
    public bool ProvesClean(bool mayWrite)
    {
        try
        {
            if (stamps is null || repository.Head is not { } head || !new IndexNote(repository).Matches(head.Id))
            {
                return false;
            }

            var doubted = Read() is { } note ? ChangedFolders(note, head.Tree) : null;
            if (doubted is not { Count: <= MostFoldersRead } || !doubted.All(folder => Matches(folder, head.Tree)))
            {
                return false;
            }

            if (mayWrite && doubted.Count > 0)
            {
                Write(head.Tree);
            }

            return true;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FoostoreException or InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>The caller holds the writers' lock, and git has just found no difference.</summary>
    public void Save()
    {
        try
        {
            if (stamps is not null && repository.Head is { } head)
            {
                Write(head.Tree);
                new IndexNote(repository).Save(head.Id);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or FoostoreException)
        {
            // Then git is asked again.
        }
    }

    private static bool IsSameFile(FileInfo file, TreeItem item)
    {
        if (FileStatus.Of(file.FullName).Kind != FileKind.Regular || file.Length > LargestFileRead)
        {
            return false;
        }

        var mode = file.UnixFileMode.HasFlag(UnixFileMode.UserExecute) ? TreeItem.ProgramMode : TreeItem.FileMode;
        return item.Mode == mode
            && SmallFiles.TryReadAll(file.FullName) is { } content
            && ObjectHasher.IdOf(ObjectKind.Blob, content) == item.Id;
    }

    /// <summary>Those that differ from the note on the disk, or in the commit.</summary>
    private HashSet<string> ChangedFolders(Note note, ObjectId tree)
    {
        var committed = repository.Objects.Diff(note.Tree, tree).Select(change => Path.GetDirectoryName(change.Path)!);
        var changed = committed.ToHashSet();
        foreach (var (folder, stamp) in stamps!)
        {
            if (!note.Stamps.Remove(folder, out var noted) || stamp != noted || stamp == FolderStamps.Unsettled)
            {
                changed.Add(folder);
            }
        }

        changed.UnionWith(note.Stamps.Keys);
        return changed;
    }

    /// <summary>Whether a folder has exactly the commit's names and files. Its subfolders are judged apart.</summary>
    private bool Matches(string folder, ObjectId root)
    {
        var tree = folder.Length == 0 ? root : repository.Objects.Find(root, folder)?.Id;
        if (tree is null || !stamps!.ContainsKey(folder))
        {
            return tree is null && !stamps!.ContainsKey(folder);
        }

        var onDisk = new DirectoryInfo(repository.WorkPath(folder))
            .EnumerateFileSystemInfos()
            .Where(file => folder.Length > 0 || file.Name != ".git")
            .ToDictionary(file => file.Name);
        for (var cursor = repository.Objects.ReadTree(tree.Value).Start(); cursor.HasItem; cursor.Advance())
        {
            var name = LosslessUtf8.Decode(cursor.Name);
            onDisk.Remove(name, out var found);
            var isSame = cursor.Item.IsFolder
                ? stamps.ContainsKey(Path.Join(folder, name))
                : found is FileInfo file && IsSameFile(file, cursor.Item);
            if (!isSame)
            {
                return false;
            }
        }

        return onDisk.Count == 0;
    }

    /// <summary>
    /// The tree, then a stamp and a path for each folder. A folder that is cut off counts as changed.
    /// </summary>
    private Note? Read()
    {
        var records = LosslessUtf8.Decode(SmallFiles.TryReadAll(path) ?? []).Split('\0');
        if (records is not [var first, .. var folders, ""] || ObjectId.TryParse(first) is not { } tree)
        {
            return null;
        }

        var noted = new Dictionary<string, UInt128>(folders.Length);
        foreach (var words in folders.Select(record => record.Split(' ', 2)))
        {
            if (
                words is not [var hex, var folder]
                || !UInt128.TryParse(hex, NumberStyles.HexNumber, null, out var stamp)
            )
            {
                return null;
            }

            noted[folder] = stamp;
        }

        return new Note(tree, noted);
    }

    private void Write(ObjectId tree)
    {
        var records = stamps!.Select(pair => $"{pair.Value:x} {pair.Key}\0").Prepend($"{tree}\0");
        AtomicFile.WriteUnflushed(path, LosslessUtf8.Encode(string.Concat(records)));
    }

    private sealed record Note(ObjectId Tree, Dictionary<string, UInt128> Stamps);
}
