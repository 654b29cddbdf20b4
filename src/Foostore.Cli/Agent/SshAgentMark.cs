using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Agent;

/// <summary>
/// Tells a sync that an SSH agent serves its store. The key for a remote may then lie in the store itself, so the sync
/// lends what it has unlocked.
/// </summary>
internal static class SshAgentMark
{
    /// <summary>Null if another SSH agent has set it.</summary>
    public static IDisposable? Set(string dataDir) => FileLock.TryTake(PathFor(dataDir));

    public static bool IsSet(string dataDir)
    {
        var path = PathFor(dataDir);
        if (!File.Exists(path))
        {
            return false;
        }

        using var unheld = FileLock.TryTake(path);
        return unheld is null;
    }

    private static string PathFor(string dataDir) =>
        Path.Combine(RuntimeFolder.Current, $"serving-ssh-{AgentAddress.Digest(FileStatus.RealPath(dataDir))}");
}
