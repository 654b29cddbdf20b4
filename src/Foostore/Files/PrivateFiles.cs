namespace Foostore.Files;

/// <summary>
/// Makes files 0600 and folders 0700 from the first byte. Windows relies on the access rules of the profile folder.
/// </summary>
internal static class PrivateFiles
{
    public const UnixFileMode FileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    public const UnixFileMode FolderMode = FileMode | UnixFileMode.UserExecute;

    public static void CreateFolder(string path)
    {
        if (Directory.Exists(path))
        {
            return;
        }

        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
            return;
        }

        // .NET would give the mode to the last folder only.
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } parent)
        {
            CreateFolder(parent);
        }

        Directory.CreateDirectory(path, FolderMode);
    }

    /// <summary>An unbuffered new file. Fails if anything, even a dangling link, is at the path.</summary>
    public static FileStream CreateNew(string path) =>
        Open(path, System.IO.FileMode.CreateNew, FileShare.ReadWrite | FileShare.Delete);

    public static FileStream Open(string path, FileMode mode, FileShare share)
    {
        var options = new FileStreamOptions
        {
            Mode = mode,
            Access = FileAccess.ReadWrite,
            Share = share,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = FileMode;
        }

        return new FileStream(path, options);
    }
}
