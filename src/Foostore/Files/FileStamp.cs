namespace Foostore.Files;

/// <summary>Enough of a file's attributes to put them back, and to notice that it was written to meanwhile.</summary>
internal readonly record struct FileStamp(long Length, DateTimeOffset Time, UnixFileMode Mode)
{
    /// <summary>Read, write and run. Set-user-id and its kin are never carried over.</summary>
    public const UnixFileMode Permissions = (UnixFileMode)0b111_111_111;

    public static FileStamp Of(string path)
    {
        var file = new FileInfo(path);
        return new FileStamp(
            file.Length,
            file.LastWriteTimeUtc,
            OperatingSystem.IsWindows() ? PrivateFiles.FileMode : file.UnixFileMode & Permissions
        );
    }
}
