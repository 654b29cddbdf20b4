using Foostore.Exchange.Sources;
using Foostore.Files;
using Foostore.Stores.Content;

namespace Foostore.Exchange.Pass;

/// <summary>
/// The layout that pass, gopass and passage share: one encrypted file for each entry, named after it.
/// </summary>
internal static class PassFolder
{
    private static readonly string[] OwnFolders = [".git", ".extensions", ".public-keys", ".gpg-keys"];
    private static readonly string[] OwnFiles =
    [
        ".gpg-id",
        ".gpg-id.sig",
        ".age-recipients",
        ".gitattributes",
        ".gitignore",
    ];

    public static bool IsOwnFolder(string name) =>
        OwnFolders.Contains(name, StringComparer.OrdinalIgnoreCase)
        || name.StartsWith(StagedFiles.Prefix, StringComparison.Ordinal);

    public static bool Holds(ImportSource source, string mark, string extension) =>
        source.IsFolder
        && (
            File.Exists(Path.Combine(source.Path, mark))
            || Walk(source.Path, 0).Take(100).Any(file => file.EndsWith(extension, StringComparison.Ordinal))
        );

    /// <param name="decrypt">
    /// Gives a file's entry. The first call runs alone, so that a passphrase is asked for once.
    /// </param>
    public static ForeignRecord[] Read(ImportSource source, string extension, Func<string, byte[]> decrypt)
    {
        List<string> files = [];
        foreach (
            var file in source.IsFolder
                ? Walk(source.Path, 0)
                : throw FoostoreException.Refused($"'{source.Path}' is not a folder. Give the folder of the store.")
        )
        {
            var isEntry =
                file.EndsWith(extension, StringComparison.Ordinal)
                && FileStatus.Of(FileStatus.RealPath(file)).Kind == FileKind.Regular;
            source.LeaveOutIf(
                !isEntry && !OwnFiles.Contains(Path.GetFileName(file)),
                $"links to folders, and files that are not {extension}",
                Path.GetRelativePath(source.Path, file)
            );
            files.AddRange(isEntry ? [file] : []);
        }

        long total = 0;
        ForeignRecord ReadOne(string file)
        {
            var content = decrypt(file);
            ExchangeLimits.CheckContent(Interlocked.Add(ref total, content.Length));
            var name = Path.GetRelativePath(source.Path, file)[..^extension.Length].Split(Path.DirectorySeparatorChar);
            return new ForeignRecord(name, content)
            {
                HasExactName = true,
                Info = new EntryInfo { Modified = File.GetLastWriteTimeUtc(file) },
            };
        }

        var records = new ForeignRecord[files.Count];
        if (files.Count > 0)
        {
            records[0] = ReadOne(files[0]);
            Parallel.For(1, files.Count, new ParallelOptions { MaxDegreeOfParallelism = 4 }, at =>
                records[at] = ReadOne(files[at])
            );
        }

        return records;
    }

    private static IEnumerable<string> Walk(string folder, int depth) =>
        depth > ExchangeLimits.Depth
            ? throw ExchangeLimits.Exceeded("The nesting of the folders", $"{ExchangeLimits.Depth} levels")
            : Directory
                .GetFileSystemEntries(Path.GetFullPath(folder))
                .Order(StringComparer.Ordinal)
                .Where(path => !IsOwnFolder(Path.GetFileName(path)))
                .SelectMany(path => FileStatus.Of(path).Kind == FileKind.Folder ? Walk(path, depth + 1) : [path]);
}
