using Foostore.Files;

namespace Foostore.Cli.Terminals;

/// <summary>The folder where one user's foostore processes meet.</summary>
internal static class RuntimeFolder
{
    public static string Current
    {
        get
        {
            var runtime = Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR");

            // Under sudo, the variable may still name the caller's folder.
            return Below(Directory.Exists(runtime) && !Ownership.IsAnothers(runtime) ? runtime : Path.GetTempPath());
        }
    }

    public static string Below(string place) =>
        Path.Combine(place, OperatingSystem.IsWindows() ? "foostore" : $"foostore-{Libc.UserId()}");

    /// <summary>Makes the folder if it is missing. False if it is a link, or others may enter it.</summary>
    public static bool TryMakePrivate(string path)
    {
        PrivateFiles.CreateFolder(path);
        if (OperatingSystem.IsWindows())
        {
            return true;
        }

        var folder = new DirectoryInfo(path);
        return folder.LinkTarget is null && (folder.UnixFileMode & ~UnixFileMode.SetGroup) == PrivateFiles.FolderMode;
    }
}
