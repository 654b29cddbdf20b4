using Foostore.Files;
using Foostore.Git.Running;

namespace Foostore.Git;

/// <summary>A remote that is a folder on this machine, such as on a stick that is pulled out after the sync.</summary>
internal static class LocalRemote
{
    private const string FileScheme = "file://";
    private const string Destination = "To ";

    /// <summary>FAT keeps only even seconds.</summary>
    private static readonly TimeSpan Slack = TimeSpan.FromSeconds(3);

    /// <summary>Git flushes the files that it receives, but not the folders that give them their names.</summary>
    /// <param name="push">The result of <c>git push --porcelain</c>, which names each place that it reached.</param>
    public static void Flush(GitResult push, string workTree, DateTime began)
    {
        var urls = push.Lines.Where(line => line.StartsWith(Destination, StringComparison.Ordinal));
        foreach (var folder in urls.Select(line => GitFolderAt(line[Destination.Length..], workTree)).OfType<string>())
        {
            try
            {
                Durability.FlushAll(folder, ChangedFolders(folder, began - Slack).Prepend(folder).ToList());
            }
            catch (Exception error)
                when (error is UnauthorizedAccessException or IOException { HResult: Libc.NoSuchFile })
            {
                // Git is packing there, or part of it is another user's.
                Durability.Flush(folder);
            }
            catch (IOException error)
            {
                throw FoostoreException.Failed($"What was sent could not be flushed: {error.Message}", error);
            }
        }
    }

    private static IEnumerable<string> ChangedFolders(string gitFolder, DateTime since)
    {
        string[] parts = ["objects", "refs", "reftable"];
        var deep = new EnumerationOptions { RecurseSubdirectories = true };
        var roots = parts.Select(part => Path.Combine(gitFolder, part)).Where(Directory.Exists);

        // Loose objects may be many thousands, and their folders hold no others.
        return roots
            .SelectMany(root => Below(root).Prepend(root))
            .Where(folder => Directory.GetLastWriteTimeUtc(folder) >= since);

        string[] Below(string root) =>
            Path.GetFileName(root) == "refs"
                ? Directory.GetDirectories(root, "*", deep)
                : Directory.GetDirectories(root);
    }

    /// <summary>Looks where git does. Null for a remote on another machine.</summary>
    private static string? GitFolderAt(string url, string workTree)
    {
        if (PathOf(url) is not { } path)
        {
            return null;
        }

        var named = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, Path.GetFullPath(workTree)));
        string[] endings = ["/.git", "", ".git/.git", ".git"];
        return endings
            .Select(ending => named + ending)
            .FirstOrDefault(folder => File.Exists(Path.Join(folder, "HEAD")));
    }

    private static string? PathOf(string url)
    {
        if (url.StartsWith(FileScheme, StringComparison.Ordinal))
        {
            var hostAndPath = Uri.UnescapeDataString(url[FileScheme.Length..]);
            return hostAndPath[Math.Max(0, hostAndPath.IndexOf('/'))..];
        }

        if (url.StartsWith("~/", StringComparison.Ordinal))
        {
            return Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), url[2..]);
        }

        return Path.IsPathRooted(url) || !url.Split('/')[0].Contains(':') ? url : null;
    }
}
