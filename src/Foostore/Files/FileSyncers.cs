namespace Foostore.Files;

/// <summary>Recognises the folders of programs that copy files between devices one by one.</summary>
internal static class FileSyncers
{
    /// <summary>What each keeps at the top of a folder that it syncs.</summary>
    private static readonly (string Marker, string Program)[] Markers =
    [
        (".stfolder", "Syncthing"),
        (".dropbox.cache", "Dropbox"),
        (".sync/ID", "Resilio Sync"),
        (".nextcloudsync.log", "Nextcloud"),
        (".owncloudsync.log", "ownCloud"),
        (".tmp.drivedownload", "Google Drive"),
    ];

    private static readonly (string Name, string Program)[] UsualFolders =
    [
        ("Dropbox", "Dropbox"),
        ("Nextcloud", "Nextcloud"),
        ("ownCloud", "ownCloud"),
        ("OneDrive", "OneDrive"),
        ("Google Drive", "Google Drive"),
        ("GoogleDrive", "Google Drive"),
        ("Mobile Documents", "iCloud"),
        ("iCloudDrive", "iCloud"),
        ("Seafile", "Seafile"),
        ("pCloudDrive", "pCloud"),
        ("MEGAsync", "MEGA"),
    ];

    /// <summary>The program that seems to sync this folder or one above it, or null.</summary>
    public static string? Around(string path)
    {
        for (var folder = FileStatus.RealPath(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (At(folder) is { } program)
            {
                return program;
            }
        }

        return null;
    }

    private static string? At(string folder)
    {
        // Dropbox's settings are a folder of this name in the home folder; its marker is a file.
        if (File.Exists(Path.Combine(folder, ".dropbox")))
        {
            return "Dropbox";
        }

        var name = Path.GetFileName(folder);
        return Array.Find(Markers, known => Path.Exists(Path.Combine(folder, known.Marker))).Program
            ?? Array.Find(UsualFolders, known => IsNamed(name, known.Name)).Program;
    }

    /// <summary>An account may follow, as in "Dropbox (Work)" and "OneDrive-Personal".</summary>
    private static bool IsNamed(string name, string usual) =>
        name.StartsWith(usual, StringComparison.Ordinal)
        && (name.Length == usual.Length || name[usual.Length] is ' ' or '-');
}
