namespace Foostore.Cli.Serving;

/// <summary>
/// Calls back when files come or go in some folders, and a few times more: an agent listens a moment after its
/// files appear. Otherwise it sleeps.
/// </summary>
internal sealed class FolderWatch : IDisposable
{
    private static readonly TimeSpan FirstEcho = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LastEcho = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly Dictionary<string, FileSystemWatcher?> watchers = [];
    private readonly Timer timer;
    private TimeSpan echo = LastEcho;
    private bool isDisposed;

    public FolderWatch(Action onChange) =>
        timer = new Timer(_ =>
        {
            ScheduleEcho();
            onChange();
        });

    /// <summary>Does nothing for a folder that is missing, or is watched already.</summary>
    public void Add(string folder)
    {
        lock (gate)
        {
            if (!isDisposed && !watchers.ContainsKey(folder) && Directory.Exists(folder))
            {
                watchers[folder] = TryWatch(folder);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            timer.Dispose();
            foreach (var watcher in watchers.Values)
            {
                watcher?.Dispose();
            }
        }
    }

    private FileSystemWatcher? TryWatch(string folder)
    {
        var watcher = new FileSystemWatcher(folder) { NotifyFilter = NotifyFilters.FileName };
        watcher.Created += (_, _) => Notice();
        watcher.Deleted += (_, _) => Notice();
        watcher.Renamed += (_, _) => Notice();
        watcher.Error += (_, _) => Notice();
        try
        {
            watcher.EnableRaisingEvents = true;
            return watcher;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The user's watches are used up, so the echo never stops.
            watcher.Dispose();
            timer.Change(LastEcho, Timeout.InfiniteTimeSpan);
            return null;
        }
    }

    private void Notice()
    {
        lock (gate)
        {
            echo = FirstEcho;
            timer.Change(TimeSpan.Zero, Timeout.InfiniteTimeSpan);
        }
    }

    private void ScheduleEcho()
    {
        lock (gate)
        {
            if (echo < LastEcho || watchers.ContainsValue(null))
            {
                timer.Change(echo, Timeout.InfiniteTimeSpan);
                echo = echo < LastEcho ? echo * 2 : echo;
            }
        }
    }
}
