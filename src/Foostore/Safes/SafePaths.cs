using System.Text;
using Foostore.Files;

namespace Foostore.Safes;

/// <summary>
/// Translates between this device's paths and the recorded ones, which any member of the store may have written.
/// </summary>
/// <param name="ownFiles">The store, its keys and its settings. Closing one would lock the user out.</param>
internal sealed class SafePaths(string home, IEnumerable<string> ownFiles) : ISafePaths
{
    /// <summary>
    /// Only entries below a folder of this name count as closed files, so that finding them opens no other entry.
    /// </summary>
    public const string EntryFolder = "safe";

    public const int LongestPath = 4096;

    private const int LongestName = 255;
    private const StringComparison Exactly = StringComparison.Ordinal;

    private readonly string[] homes =
    [
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(home)),
        FileStatus.RealPath(home),
    ];
    private readonly string[] ownFiles =
    [
        .. ownFiles.SelectMany(path => new[] { Locate(path), FileStatus.RealPath(path) }),
    ];

    /// <summary>The one spelling of a path: absolute, with links resolved in all but its last part.</summary>
    public static string Locate(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return Path.GetDirectoryName(path) is { } parent
            ? Path.Join(FileStatus.RealPath(parent), Path.GetFileName(path))
            : path;
    }

    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, Exactly)
        && (
            path.Length == folder.Length
            || Path.EndsInDirectorySeparator(folder)
            || path[folder.Length] == Path.DirectorySeparatorChar
        );

    public static bool IsSafeEntry(string name) =>
        name.StartsWith(EntryFolder + "/", Exactly) || name.Contains("/" + EntryFolder + "/", Exactly);

    /// <summary>
    /// The parts of the entry name for a recorded path.
    /// A name holds no control character; the origin keeps the true path.
    /// </summary>
    public static string[] EntryPath(string recorded) =>
        [
            EntryFolder,
            .. recorded
                .Split('/', StringSplitOptions.RemoveEmptyEntries)
                .Select(part => string.Concat(part.Select(c => char.IsControl(c) ? '_' : c))),
        ];

    /// <summary>Places where a new file can run code or grant access, and anywhere outside the home folder.</summary>
    public static bool IsSensitive(string recorded) =>
        recorded.ToUpperInvariant().Split('/') is not ["~", var first, .. var rest]
        || first is ['.', ..] or "BIN" or "LIBRARY" or "APPDATA"
        || rest.Contains(".GIT");

    public bool IsOwn(string located) =>
        ownFiles.Any(own => IsWithin(located, own)) || SafeFolder.IsHiddenPart(located);

    public void RequireClosable(string typed, string located)
    {
        if (IsOwn(located) || homes.Contains(located) || Path.GetDirectoryName(located) is null)
        {
            throw FoostoreException.Refused(
                $"'{typed}' is or holds foostore's own store, key or settings, which could then not be opened again. "
                    + "Nothing was closed."
            );
        }
    }

    public string? WhySkipped(string located)
    {
        if (IsOwn(located))
        {
            return "it belongs to foostore";
        }

        return FileStatus.Of(located).Kind == FileKind.Folder && new SafeFolder(located).Exists
            ? "it is a safe of its own"
            : null;
    }

    public void ReportUnusable(string fact, SafeReport report) =>
        report.Warnings.Add($"{fact} 'foostore show' gives its content.");

    public bool NeedsConsent(SafeFile file) => IsSensitive(file.Origin.Path) || IsSensitive(Record(file.Path));

    /// <summary>
    /// The path as it is stored. One that was typed below the home folder follows it, even through a link to elsewhere.
    /// </summary>
    public string Record(string path)
    {
        foreach (var spelling in new[] { Path.GetFullPath(path), Locate(path) })
        {
            if (homes.FirstOrDefault(folder => IsWithin(spelling, folder)) is { } folder)
            {
                return "~/" + Path.GetRelativePath(folder, spelling).Replace(Path.DirectorySeparatorChar, '/');
            }
        }

        return Locate(path).Replace(Path.DirectorySeparatorChar, '/');
    }

    /// <summary>
    /// Where a recorded path is on this device;
    /// null if it is not a plain path here, or leads into foostore's own files.
    /// </summary>
    public string? Resolve(string recorded)
    {
        var native = (recorded.StartsWith("~/", Exactly) ? Path.Join(homes[0], recorded.AsSpan(2)) : recorded).Replace(
            '/',
            Path.DirectorySeparatorChar
        );

        // Tidying changes a path that Windows would read otherwise than it is written.
        var isPlain =
            recorded.Length < LongestPath
            && recorded.Split('/') is [_, _, ..] parts
            && parts.Skip(1).All(IsPlainPart)
            && parts[0] is "" or "~" or [not '\0', ':']
            && Path.IsPathFullyQualified(native)
            && Path.GetFullPath(native) == native;
        return isPlain && Locate(native) is var located && !IsOwn(located) ? located : null;
    }

    public static bool IsPlainPart(string part) =>
        part is not ("" or "." or "..")
        && part.IndexOfAny(Path.GetInvalidFileNameChars()) < 0
        && Encoding.UTF8.GetByteCount(part) <= LongestName
        && !ShredPile.IsPile(part);
}
