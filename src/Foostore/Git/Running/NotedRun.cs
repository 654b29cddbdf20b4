using System.ComponentModel;
using System.Diagnostics;
using Foostore.Files;

namespace Foostore.Git.Running;

/// <summary>What a <see cref="RunNote"/> says of a git of ours.</summary>
internal sealed record NotedRun(string NotePath, string Command, DateTime Began, DateTime LastSeen)
{
    /// <summary>Allows for a missed heartbeat, and for a file system that keeps only even seconds.</summary>
    private static readonly TimeSpan Slack = TimeSpan.FromSeconds(2);

    public bool IsOver => IsPast(LastSeen);

    /// <summary>Whether a time is long enough ago that nothing is at work on its file.</summary>
    public static bool IsPast(DateTime time) => (DateTime.UtcNow - time).Duration() > Slack;

    public bool CanHaveLeft(FileInfo gitLock)
    {
        if (Command is "fetch" or "push" && gitLock.Name == "index.lock")
        {
            return false;
        }

        return gitLock.LastWriteTimeUtc >= Began - Slack && gitLock.LastWriteTimeUtc <= LastSeen + Slack;
    }

    /// <summary>
    /// Whether the lock may belong to a git that still runs: ours, if only foostore was killed, or one that the user
    /// started just then. Only Linux tells where a process works.
    /// </summary>
    public bool HasLivingRival(FileInfo gitLock, string workTree)
    {
        if (!OperatingSystem.IsLinux())
        {
            return false;
        }

        var folder = FileStatus.RealPath(workTree);
        var gits = Process.GetProcessesByName("git");
        var isAlive = gits.Any(git => WorksIn(git, folder, startedBy: gitLock.LastWriteTimeUtc));
        Array.ForEach(gits, git => git.Dispose());
        return isAlive;
    }

    private bool WorksIn(Process git, string folder, DateTime startedBy)
    {
        try
        {
            var started = git.StartTime.ToUniversalTime();
            return started >= Began - Slack
                && started <= startedBy
                && new FileInfo($"/proc/{git.Id}/cwd").LinkTarget == folder;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidOperationException or Win32Exception)
        {
            // It has ended, or is another user's.
            return false;
        }
    }
}
