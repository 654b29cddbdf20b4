namespace Foostore.Git;

/// <summary>Removes the lock files that a killed git leaves behind. The caller holds the lock that keeps our own writers apart.</summary>
internal static class StaleLocks
{
    /// <summary>A git that the user runs beside us holds these files for far less.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(2);

    public static void Clear(Repository repository, params string[] refs)
    {
        string[] guarded =
        [
            Path.Combine(repository.GitFolder, "index"),
            Path.Combine(repository.GitFolder, "HEAD"),
            .. refs.Append("packed-refs").Append("config").Select(name => Path.Combine(repository.CommonFolder, name)),
        ];
        Array.ForEach(guarded, path => WaitOrRemove(path + ".lock"));
    }

    public static void ClearBelow(Repository repository, string refFolder)
    {
        var folder = Path.Combine(repository.CommonFolder, refFolder);
        Array.ForEach(Directory.Exists(folder) ? Directory.GetFiles(folder, "*.lock", SearchOption.AllDirectories) : [], WaitOrRemove);
    }

    private static void WaitOrRemove(string path)
    {
        while (File.Exists(path))
        {
            if ((DateTime.UtcNow - File.GetLastWriteTimeUtc(path)).Duration() > Lifetime)
            {
                File.Delete(path);
            }

            Thread.Sleep(10);
        }
    }
}
