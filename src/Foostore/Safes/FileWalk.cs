using Foostore.Files;

namespace Foostore.Safes;

/// <summary>Finds the files that <c>safe close</c> was asked for. It follows no link.</summary>
internal sealed class FileWalk(Safe safe, IReadOnlyDictionary<string, SafeFile> known, SafeReport report)
{
    private readonly List<string> folders = [];

    /// <summary>The path to record for each located path.</summary>
    public OrderedDictionary<string, string> Files { get; } = [];

    public static FoostoreException Missing(string typed) =>
        FoostoreException.Refused($"'{typed}' does not exist, so nothing was closed. Check the path.");

    /// <summary>One of the files below this folder that closing it would take, or null.</summary>
    public static string? FirstPlainFile(Safe safe, string folder) =>
        Directory
            .EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = FileAttributes.None })
            .Order(StringComparer.Ordinal)
            .Where(path => safe.Shelf.OpensAs(path) is null && safe.Paths.WhySkipped(path) is null)
            .Select(path =>
                FileStatus.Of(path).Kind switch
                {
                    FileKind.Regular => path,
                    FileKind.Folder => FirstPlainFile(safe, path),
                    _ => null,
                }
            )
            .FirstOrDefault(path => path is not null);

    public void Add(string typed)
    {
        var located = SafePaths.Locate(typed);
        if (safe.Shelf.OpensAs(located) is { } plain)
        {
            Add(plain);
            return;
        }

        safe.ShredLeftovers([Path.GetDirectoryName(located)], report);
        safe.Paths.RequireClosable(typed, located);
        switch (FileStatus.Of(located).Kind)
        {
            case FileKind.Regular or FileKind.Folder:
                if (!Visit(Path.TrimEndingDirectorySeparator(Path.GetFullPath(typed)), located) && !NoteClosed(located))
                {
                    report.Warnings.Add($"There is no file to close in '{typed}'.");
                }

                break;
            case FileKind.Missing when NoteClosed(located):
                break;
            case FileKind.Missing:
                throw Missing(typed);
            default:
                throw FoostoreException.Refused(
                    $"'{typed}' is a link or a special file, so nothing was closed. Name the file itself."
                );
        }
    }

    /// <summary>
    /// Folder names can tell as much as file names. One that held no file stays, since opening would not bring it back.
    /// </summary>
    public void RemoveEmptiedFolders()
    {
        var current = FileStatus.RealPath(".");
        foreach (
            var folder in folders.Where(folder =>
                folder != current && Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any()
            )
        )
        {
            report.Attempt(folder, () => Directory.Delete(folder));
        }
    }

    private bool NoteClosed(string located)
    {
        var closed = known.Values.Where(file => SafePaths.IsWithin(file.Path, located)).ToList();
        closed.ForEach(file => safe.Ledger.ForgetOpened(file.Path));
        report.Untouched.AddRange(closed.Select(file => file.Origin.Path));
        return closed.Count > 0;
    }

    /// <summary>True if a file was found. Folders are listed after what they hold.</summary>
    private bool Visit(string path, string located)
    {
        switch (FileStatus.Of(located).Kind)
        {
            case var _ when safe.Paths.WhySkipped(located) is { } why:
                report.Warnings.AddRange(why.Length > 0 ? [$"Skipped '{path}': {why}."] : []);
                return false;
            case FileKind.Regular when safe.Shelf.OpensAs(located) is not null:
                return false;
            case FileKind.Regular:
                Files.TryAdd(located, safe.Paths.Record(path));
                return true;
            case FileKind.Folder when !ShredPile.IsPile(located):
                safe.ShredLeftovers([located], report);
                var found = false;
                foreach (var child in Directory.GetFileSystemEntries(located).Order(StringComparer.Ordinal))
                {
                    found |= Visit(Path.Join(path, Path.GetFileName(child)), child);
                }

                if (found)
                {
                    folders.Add(located);
                }

                return found;
            case FileKind.Missing:
                report.Problems.Add(
                    FoostoreException.Refused($"Skipped '{path}': its name is not UTF-8. Rename it, then close it.")
                );
                return false;
            default:
                report.Warnings.Add($"Skipped '{path}': it is a link or a special file.");
                return false;
        }
    }
}
