namespace Foostore.Files;

/// <summary>Gets written files, and the folder entries that name them, onto the disk.</summary>
internal static class Durability
{
    /// <summary>Above this many paths, one flush of the whole file system is quicker than a flush of each.</summary>
    private const int Many = 64;

    private const int NotSupported = 22;

    public static void Flush(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            Call(path, Libc.Fsync);
        }
        else if (File.Exists(path))
        {
            using var handle = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            RandomAccess.FlushToDisk(handle);
        }
    }

    /// <summary>Flushes files and folders that lie on the file system of <paramref name="folder"/>.</summary>
    public static void FlushAll(string folder, IEnumerable<string> paths)
    {
        if (OperatingSystem.IsLinux() && paths.Skip(Many).Any())
        {
            Call(folder, Libc.SyncFileSystem);
            return;
        }

        foreach (var path in paths)
        {
            Flush(path);
        }
    }

    private static void Call(string path, Func<int, int> flush)
    {
        var descriptor = Libc.Open(path, Libc.ReadOnly);
        if (descriptor < 0)
        {
            throw Libc.LastError(path);
        }

        var error = flush(descriptor) == 0 ? null : Libc.LastError(path);
        _ = Libc.Close(descriptor);

        // Some file systems cannot flush a folder.
        if (error is { HResult: not NotSupported })
        {
            throw error;
        }
    }
}
