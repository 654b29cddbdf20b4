using System.Security.Cryptography;
using Foostore.Files;

namespace Foostore.Exchange.Pass;

/// <summary>Files that are written aside, and then take their places all together or not at all.</summary>
internal sealed class StagedFiles : IDisposable
{
    public const string Prefix = ".foostore-export-";

    private const string Earlier = ".earlier";

    /// <summary>A line for each file: its staged name, its hash and its place. It exists while files are moved.</summary>
    private const string Journal = "journal";

    private readonly string root;
    private readonly string folder;
    private readonly List<(string Staged, string Place)> files = [];

    /// <param name="root">A folder above the places, on the same file system.</param>
    public StagedFiles(string root)
    {
        this.root = root;
        folder = Path.Combine(root, $"{Prefix}{Random.Shared.NextInt64():x16}");
        PrivateFiles.CreateFolder(folder);
    }

    /// <summary>Takes back what a run that was killed had put in place, unless it has been changed since.</summary>
    public static void Recover(string root)
    {
        foreach (var stale in Directory.GetDirectories(root, Prefix + "*"))
        {
            var journal = Path.Combine(stale, Journal);
            foreach (var line in File.Exists(journal) ? File.ReadAllLines(journal) : [])
            {
                if (line.Split(' ', 3) is [var staged, var hash, var relative])
                {
                    TakeBack(root, Path.Combine(root, relative), hash, Path.Combine(stale, Path.GetFileName(staged)));
                }
            }

            Directory.Delete(stale, recursive: true);
        }
    }

    /// <summary>For any thread. If <paramref name="write"/> throws, the file is no part of the set.</summary>
    public void Add(string place, Action<Stream> write)
    {
        var staged = Path.Combine(folder, $"{Guid.NewGuid():n}");
        using (var file = PrivateFiles.CreateNew(staged))
        {
            write(file);
            file.Flush(flushToDisk: true);
        }

        lock (files)
        {
            files.Add((staged, place));
        }
    }

    public void Commit(bool overwrite)
    {
        using var postponed = Interruption.Postpone();
        Prepare(overwrite);
        Stack<Action> undo = [];
        try
        {
            foreach (var (staged, place) in files)
            {
                MakeFolder(Path.GetDirectoryName(place)!, undo);
                Place(staged, place, overwrite, undo);
            }
        }
        catch
        {
            while (undo.TryPop(out var step))
            {
                step();
            }

            throw;
        }

        foreach (var parent in files.Select(file => Path.GetDirectoryName(file.Place)!).Distinct())
        {
            Durability.Flush(parent);
        }

        File.Delete(Path.Combine(folder, Journal));
        Durability.Flush(folder);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static string HashOf(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(file));
    }

    private static void TakeBack(string root, string place, string hash, string staged)
    {
        var isInside = FileStatus
            .RealPath(place)
            .StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        if (!isInside || !File.Exists(place) || HashOf(place) != hash)
        {
            return;
        }

        if (File.Exists(staged + Earlier))
        {
            File.Move(staged + Earlier, place, overwrite: true);
        }
        else
        {
            File.Delete(place);
        }
    }

    /// <summary>Saves all that is needed to go back, before anything is moved.</summary>
    private void Prepare(bool overwrite)
    {
        foreach (var (staged, place) in files.Where(file => overwrite && File.Exists(file.Place)))
        {
            File.Copy(place, staged + Earlier);
            Durability.Flush(staged + Earlier);
        }

        var journal = Path.Combine(folder, Journal);
        File.WriteAllLines(
            journal,
            files.Select(file =>
                $"{Path.GetFileName(file.Staged)} {HashOf(file.Staged)} {Path.GetRelativePath(root, file.Place)}"
            )
        );
        Durability.Flush(journal);
        Durability.Flush(folder);
    }

    private static void Place(string staged, string place, bool overwrite, Stack<Action> undo)
    {
        var earlier = File.Exists(staged + Earlier) ? staged + Earlier : null;
        File.Move(staged, place, overwrite);
        undo.Push(earlier is null ? () => File.Delete(place) : () => File.Move(earlier, place, overwrite: true));
    }

    private static void MakeFolder(string path, Stack<Action> undo)
    {
        if (!Directory.Exists(path))
        {
            MakeFolder(Path.GetDirectoryName(path)!, undo);
            PrivateFiles.CreateFolder(path);
            undo.Push(() => Directory.Delete(path));
        }
    }
}
