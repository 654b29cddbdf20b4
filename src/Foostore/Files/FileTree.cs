using System.IO.Enumeration;

namespace Foostore.Files;

/// <summary>Walks a user's folder without following links or opening anything that could block.</summary>
internal static class FileTree
{
    /// <summary>The regular files below <paramref name="root"/>, relative to it and sorted.</summary>
    /// <param name="leaveOut">A folder not to enter: the store itself.</param>
    /// <param name="skipped">Told of everything else, with what it is.</param>
    public static List<string> RegularFiles(string root, string leaveOut, Action<string> skipped)
    {
        var files = new List<string>();
        var folders = new Queue<string>([""]);
        var everything = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false };
        while (folders.TryDequeue(out var folder))
        {
            var children = new FileSystemEnumerable<(string Name, bool IsLink, bool IsFolder, bool IsEmpty)>(
                Path.Join(root, folder),
                (ref child) =>
                    (
                        child.FileName.ToString(),
                        child.Attributes.HasFlag(FileAttributes.ReparsePoint),
                        child.IsDirectory,
                        child.Length == 0
                    ),
                everything
            );
            foreach (var child in children)
            {
                var path = Path.Join(folder, child.Name);
                var fullPath = Path.Join(root, path);
                var reason =
                    child.IsLink ? "a link"
                    : child.IsFolder ? (fullPath == leaveOut ? "the store itself" : null)
                    : child.IsEmpty && !IsRegular(fullPath) ? "not a regular file, or its name is not UTF-8"
                    : null;
                if (reason is not null)
                {
                    skipped($"'{fullPath}', which is {reason}");
                }
                else if (child.IsFolder)
                {
                    folders.Enqueue(path);
                }
                else
                {
                    files.Add(path);
                }
            }
        }

        files.Sort(StringComparer.Ordinal);
        return files;
    }

    /// <summary>
    /// False for a pipe, a socket or a device. .NET has no public way to tell, so this asks its own native layer.
    /// </summary>
    public static bool IsRegular(string path)
    {
        Span<int> status = stackalloc int[64];
        return OperatingSystem.IsWindows() || (Libc.Status(path, status) == 0 && (status[1] & 0xF000) == 0x8000);
    }
}
