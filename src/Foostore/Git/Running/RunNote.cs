using System.Globalization;
using Foostore.Files;

namespace Foostore.Git.Running;

/// <summary>
/// An empty file that says that a git of ours is running. One that stays behind tells which locks a killed git can
/// have left: its name holds the command and when it began, and its time is when it was last seen alive.
/// </summary>
internal sealed class RunNote : IDisposable
{
    private const string Prefix = "git_";

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.5);

    private readonly string path;
    private readonly Timer heart;

    private RunNote(string path)
    {
        this.path = path;
        heart = new Timer(_ => Touch(), null, Beat, Beat);
    }

    public static RunNote Begin(GitFolders folders, string command)
    {
        var path = Path.Combine(folders.State, $"{Prefix}{command}_{DateTime.UtcNow.Ticks}_{Random.Shared.Next()}");
        Attempt(() =>
        {
            PrivateFiles.CreateFolder(folders.State);
            SmallFiles.WriteNew(path, []);
        });
        return new RunNote(path);
    }

    /// <summary>The runs that go on, and those that were killed.</summary>
    public static IEnumerable<NotedRun> ReadAll(GitFolders folders)
    {
        foreach (var path in Directory.Exists(folders.State) ? Directory.GetFiles(folders.State, Prefix + "*") : [])
        {
            if (
                Path.GetFileName(path).Split('_') is [_, var command, var digits, _]
                && long.TryParse(digits, NumberStyles.None, null, out var ticks)
                && ticks <= DateTime.MaxValue.Ticks
            )
            {
                var began = new DateTime(ticks, DateTimeKind.Utc);
                yield return new NotedRun(path, command, began, File.GetLastWriteTimeUtc(path));
            }
        }
    }

    /// <summary>Git ended by itself, and so left no lock.</summary>
    public void Withdraw() => Attempt(() => File.Delete(path));

    public void Dispose() => heart.Dispose();

    private static void Attempt(Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Where no file can be made, git can make no lock either.
        }
    }

    private void Touch() => Attempt(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow));
}
