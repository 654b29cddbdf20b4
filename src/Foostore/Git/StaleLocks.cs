using System.Diagnostics;
using Foostore.Git.Running;

namespace Foostore.Git;

/// <summary>
/// Removes the lock files that a killed git of ours left behind, and waits for anyone else's: the user's
/// <c>git commit</c> holds one for as long as its editor is open.
/// </summary>
internal static class StaleLocks
{
    private const string Ending = ".lock";

    /// <summary>The one lock of all refs, where they are kept as a reftable.</summary>
    private const string ReftableList = "reftable/tables.list";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>No git holds the reftable's lock while it waits for a person, and none names it in its error.</summary>
    private static readonly TimeSpan LongestReftableUpdate = TimeSpan.FromMinutes(30);

    /// <summary>Makes way for a change to the index, the branch and <paramref name="refs"/>.</summary>
    public static void Clear(Repository repository, params string[] refs) =>
        WaitFor(repository, [.. OwnLocks(repository, "index", "HEAD"), .. CommonLocks(repository, refs)]);

    /// <summary>Makes way for a change to the refs below a folder, and to other files in git's folder.</summary>
    public static void ClearBelow(Repository repository, string refFolder, params string[] files)
    {
        var others = CommonLocks(repository, ["packed-refs", .. files]);
        WaitFor(repository, [.. LocksBelow(repository, refFolder), .. others]);
    }

    /// <summary>Removes what is sure to be ours and dead, and waits for nothing.</summary>
    public static void RemoveOwn(Repository repository)
    {
        foreach (var run in RunNote.ReadAll(repository.Folders).Where(run => run.IsOver))
        {
            var left = AllLocks(repository)
                .Select(path => new FileInfo(path))
                .Where(file => file.Exists && run.CanHaveLeft(file))
                .ToList();
            var dead = left.Where(file =>
                    NotedRun.IsPast(file.LastWriteTimeUtc) && !run.HasLivingRival(file, repository.WorkTree)
                )
                .ToList();
            dead.ForEach(file => Remove(file.FullName));
            if (dead.Count == left.Count)
            {
                Remove(run.NotePath);
            }
        }
    }

    private static void WaitFor(Repository repository, string[] locks)
    {
        var reftableLock = new FileInfo(Path.Combine(repository.CommonFolder, ReftableList + Ending));
        if (reftableLock.Exists && DateTime.UtcNow - reftableLock.LastWriteTimeUtc > LongestReftableUpdate)
        {
            Remove(reftableLock.FullName);
        }

        var waited = Stopwatch.StartNew();
        RemoveOwn(repository);
        while (locks.Append(reftableLock.FullName).FirstOrDefault(File.Exists) is { } held)
        {
            if (waited.Elapsed > Patience)
            {
                throw FoostoreException.Failed(
                    $"Another git is at work in the store: it holds {held}. "
                        + "Let it finish, and run the command again. If no git is running there, delete that file."
                );
            }

            Thread.Sleep(50);
            RemoveOwn(repository);
        }
    }

    private static void Remove(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A copy on read-only media can still be read. A write names the lock.
        }
    }

    private static IEnumerable<string> AllLocks(Repository repository) =>
        [
            .. OwnLocks(repository, "index", "HEAD", "ORIG_HEAD", "AUTO_MERGE"),
            .. CommonLocks(repository, "config", "packed-refs", "shallow"),
            .. LocksBelow(repository, "refs"),
            .. LocksBelow(repository, "reftable"),
        ];

    private static IEnumerable<string> OwnLocks(Repository repository, params string[] names) =>
        names.Select(name => Path.Combine(repository.GitFolder, name + Ending));

    private static IEnumerable<string> CommonLocks(Repository repository, params string[] names) =>
        names.Select(name => Path.Combine(repository.CommonFolder, name + Ending));

    private static string[] LocksBelow(Repository repository, string name)
    {
        var folder = Path.Combine(repository.CommonFolder, name);
        return Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Ending, SearchOption.AllDirectories) : [];
    }
}
