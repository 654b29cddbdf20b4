namespace Foostore.Safes;

/// <summary>The paths of a safe of its own: relative to its folder, and never leading out of it.</summary>
/// <param name="device">Knows this device's own store and keys, which may lie below the safe.</param>
internal sealed class FolderPaths(SafeFolder folder, SafePaths device) : ISafePaths
{
    public void RequireClosable(string typed, string located)
    {
        if (IsInGitFolder(Record(located)))
        {
            throw FoostoreException.Refused($"'{typed}' belongs to git, so nothing was closed.");
        }

        device.RequireClosable(typed, located);
    }

    public string? WhySkipped(string located)
    {
        if (located == folder.Root)
        {
            return null;
        }

        var recorded = Record(located);
        if (recorded is "lost+found" or SafeFolder.HiddenName)
        {
            return "";
        }

        return IsInGitFolder(recorded) ? "it belongs to git" : device.WhySkipped(located);
    }

    public string Record(string path) =>
        Path.GetRelativePath(folder.Root, SafePaths.Locate(path)).Replace(Path.DirectorySeparatorChar, '/');

    public string? Resolve(string recorded)
    {
        if (!recorded.Split('/').All(SafePaths.IsPlainPart) || IsInGitFolder(recorded))
        {
            return null;
        }

        // A link on the way would change the path, and could lead anywhere.
        var path = Path.Join(folder.Root, recorded.Replace('/', Path.DirectorySeparatorChar));
        return path.Length < SafePaths.LongestPath && SafePaths.Locate(path) == path && !device.IsOwn(path)
            ? path
            : null;
    }

    public void ReportUnusable(string fact, SafeReport report) =>
        report.Problems.Add(
            FoostoreException.Refused(
                $"{fact} If a link or another closed file is in its way, move that. "
                    + $"'foostore decrypt -i {folder.IdentityFile}' gives its content."
            )
        );

    /// <summary>Whoever could give this safe a file could have put it in the folder as well.</summary>
    public bool NeedsConsent(SafeFile file) => false;

    /// <summary>
    /// The one place that a git clone cannot fill by itself, and whose files run programs.
    /// Windows and macOS have other spellings for it.
    /// </summary>
    private static bool IsInGitFolder(string recorded) =>
        recorded
            .Split('/')
            .Select(part => string.Concat(part.Where(c => c is not ((>= '\u200C' and <= '\u206F') or '\uFEFF'))))
            .Any(part => part.TrimEnd('.', ' ').ToUpperInvariant() is ".GIT" or "GIT~1");
}
