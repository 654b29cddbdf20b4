namespace Foostore.Files;

/// <summary>Gets written files, and the folder entries that name them, onto the disk.</summary>
internal static class Durability
{
    /// <summary>Above this many paths, one flush of the whole file system is quicker than a flush of each.</summary>
    private const int Many = 64;

    private const int Invalid = 22;
    private const int NotSupportedOnMacOS = 45;

    public static void Flush(string path)
    {
        FlushToDrive(path);
        EmptyDriveCache(path);
    }

    /// <summary>Flushes files and folders that lie on the file system of <paramref name="folder"/>.</summary>
    public static void FlushAll(string folder, IEnumerable<string> paths)
    {
        if (OperatingSystem.IsLinux() && paths.Skip(Many).Any())
        {
            Call(folder, Libc.SyncFileSystem);
            return;
        }

        string? last = null;
        foreach (var path in paths)
        {
            FlushToDrive(path);
            last = path;
        }

        if (last is not null)
        {
            EmptyDriveCache(last);
        }
    }

    private static void FlushToDrive(string path)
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

    /// <summary>
    /// On macOS fsync leaves data in the drive's cache. F_FULLFSYNC empties all of that, so once serves many files.
    /// Network file systems lack it.
    /// </summary>
    private static void EmptyDriveCache(string path)
    {
        const int FullSync = 51;
        if (OperatingSystem.IsMacOS() && Libc.Open(path, Libc.ReadOnly) is >= 0 and var descriptor)
        {
            _ = Libc.Control(descriptor, FullSync);
            _ = Libc.Close(descriptor);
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
        if (error is not null && !IsUnsupported(error.HResult))
        {
            throw error;
        }
    }

    private static bool IsUnsupported(int error) =>
        error == Invalid || (OperatingSystem.IsMacOS() && error == NotSupportedOnMacOS);
}
