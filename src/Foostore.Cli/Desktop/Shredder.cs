using Foostore.Files;

namespace Foostore.Cli.Desktop;

/// <summary>Overwrites and removes plaintext. On flash or copy-on-write storage, old blocks may outlive that.</summary>
internal static class Shredder
{
    private const int FilesPerCall = 100;
    private const int BlockSize = 1 << 20;

    /// <summary>
    /// Shreds a file, or a folder with all in it, and returns the number of files. A link, symbolic or hard, is only
    /// removed: what it leads to stays. One file that resists does not save the others.
    /// </summary>
    public static int Shred(string path) => ShredAll([path], Platform.Current);

    public static int ShredAll(string[] paths, Platform platform)
    {
        var (files, folders, faults) = (new List<FileInfo>(), new List<string>(), new List<string>());
        Array.ForEach(paths, path =>
            Collect(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), files, folders, faults)
        );

        // Pipes and devices have no length, so they are never opened.
        foreach (
            var group in files
                .Where(file =>
                    file.LinkTarget is null && file.Length > 0 && !FileStatus.Of(file.FullName).HasOtherNames
                )
                .Chunk(FilesPerCall)
        )
        {
            if (
                CommandOn(platform) is not { } shred
                || ChildProgram.Run([.. shred, .. group.Select(file => file.FullName)], [], Timeout.InfiniteTimeSpan)
                    is null
            )
            {
                Array.ForEach(group, file => Attempt(() => Overwrite(file), faults));
            }
        }

        files.ForEach(file => Attempt(() => Remove(file), faults));
        folders.ForEach(folder => Attempt(() => Directory.Delete(folder), faults));
        return faults.Count == 0
            ? files.Count
            : throw FoostoreException.Failed(
                $"Not everything could be shredded: {faults[0]} Remove what is left by hand."
            );
    }

    /// <summary>The system's own program, or null where we overwrite by ourselves.</summary>
    public static string[]? CommandOn(Platform platform) =>
        platform.Kind != SystemKind.Windows && platform.Has("shred") ? ["shred", "-f", "-n", "1", "--"] : null;

    /// <summary>Lists folders after what they hold.</summary>
    private static void Collect(string path, List<FileInfo> files, List<string> folders, List<string> faults)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null || file.Exists)
        {
            files.Add(file);
        }
        else if (Directory.Exists(path))
        {
            Attempt(
                () =>
                    Array.ForEach(Directory.GetFileSystemEntries(path), child =>
                        Collect(child, files, folders, faults)
                    ),
                faults
            );
            folders.Add(path);
        }
    }

    private static void Overwrite(FileInfo file)
    {
        file.IsReadOnly = false;
        using var handle = File.OpenHandle(
            file.FullName,
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete
        );
        var length = RandomAccess.GetLength(handle);

        // Noise, since a file system may store zeros as a hole and leave the old blocks be.
        var noise = new byte[Math.Min(length, BlockSize)];
        Random.Shared.NextBytes(noise);
        for (long at = 0; at < length; at += noise.Length)
        {
            RandomAccess.Write(handle, noise.AsSpan(0, (int)Math.Min(noise.Length, length - at)), at);
        }

        RandomAccess.FlushToDisk(handle);
    }

    private static void Remove(FileInfo file)
    {
        if (OperatingSystem.IsWindows() && Directory.Exists(file.FullName))
        {
            // There, a link to a folder is itself a folder.
            Directory.Delete(file.FullName);
        }
        else
        {
            file.Delete();
        }
    }

    private static void Attempt(Action step, List<string> faults)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            faults.Add(error.Message);
        }
    }
}
