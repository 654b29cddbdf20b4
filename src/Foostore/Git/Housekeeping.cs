using Foostore.Files;

namespace Foostore.Git;

/// <summary>Packs the repository in the background once everyday writes have left enough loose objects.</summary>
internal static class Housekeeping
{
    /// <summary>
    /// One of the 256 object folders is counted, so this stands for about 2,000 objects, or 400 writes.
    /// </summary>
    private const int MostLooseInSample = 8;

    private const int MostPacks = 24;

    /// <summary>The counts stay high while a repack runs, and each write must not start another.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromMinutes(1);

    public static void PackIfNeeded(Repository repository)
    {
        var stamp = repository.StatePath("packed");
        if (Count(repository, "17", "*") < MostLooseInSample && Count(repository, "pack", "*.idx") < MostPacks)
        {
            return;
        }

        var sinceLast = DateTime.UtcNow - File.GetLastWriteTimeUtc(stamp);
        if (sinceLast.Duration() < Rest)
        {
            return;
        }

        AtomicFile.Write(stamp, []);

        // A geometric repack rolls up only the small packs, drops no object, and locks no ref.
        repository.Git.StartInBackground("repack", "-d", "-q", "-n", "--geometric=2", "--depth=16", "--threads=1");
    }

    private static int Count(Repository repository, string subfolder, string pattern)
    {
        var folder = Path.Combine(repository.Objects.Folder, subfolder);
        return Directory.Exists(folder) ? Directory.GetFiles(folder, pattern).Length : 0;
    }
}
