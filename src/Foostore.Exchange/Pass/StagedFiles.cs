using Foostore.Files;

namespace Foostore.Exchange.Pass;

/// <summary>Files that are written aside, and then take their places all together or not at all.</summary>
internal sealed class StagedFiles : IDisposable
{
    public const string Prefix = ".foostore-export-";

    private readonly string folder;
    private readonly List<(string Staged, string Place)> files = [];

    /// <param name="root">A folder on the same file system as the places.</param>
    public StagedFiles(string root)
    {
        // What a run that was killed left behind.
        foreach (var stale in Directory.GetDirectories(root, Prefix + "*"))
        {
            Directory.Delete(stale, recursive: true);
        }

        folder = Path.Combine(root, $"{Prefix}{Random.Shared.NextInt64():x16}");
        PrivateFiles.CreateFolder(folder);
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
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static void Place(string staged, string place, bool overwrite, Stack<Action> undo)
    {
        var earlier = overwrite && File.Exists(place) ? staged + ".earlier" : null;
        if (earlier is not null)
        {
            File.Copy(place, earlier);
        }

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
