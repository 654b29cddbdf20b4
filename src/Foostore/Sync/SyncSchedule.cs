using System.Diagnostics;
using Foostore.Files;
using Foostore.Git;

namespace Foostore.Sync;

/// <summary>
/// How the commands and the background process of one store agree on when to sync. Whoever waits for a person goes
/// first: the background process works only while it has a permit, and anyone may withdraw that.
/// </summary>
internal sealed class SyncSchedule(Repository repository)
{
    private const int PollMilliseconds = 10;

    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(5);

    /// <summary>Set by a write, and cleared by the next sync that may send it.</summary>
    public Marker Wanted => Mark("wanted");

    /// <summary>Set by a write that is only staged, until the background process commits it.</summary>
    public Marker Staged => Mark("staged");

    /// <summary>Set when a sync begins, and cleared by an unlock.</summary>
    public Marker Tried => Mark("tried");

    public Marker Permit => Mark("permit");

    public Marker Reminded => Mark("reminded");

    public bool HasWorkWaiting => Wanted.IsSet || Staged.IsSet;

    public bool IsRunning => File.Exists(PathOf("running")) && IsHeld("running");

    /// <summary>Whether a background process is there that will see <see cref="Wanted"/> before it ends.</summary>
    public bool IsServed => IsHeld("serving");

    /// <summary>The background process takes this first, and looks for work once more after letting go.</summary>
    public FileLock? TryServe() => FileLock.TryTake(PathOf("serving"));

    /// <summary>
    /// Held while the background process has the keys. Testing this lock keeps no writer from starting one.
    /// </summary>
    public FileLock NoteRunning() => FileLock.Wait(PathOf("running"));

    /// <summary>For the background process, which syncs only while nobody holds it back.</summary>
    public FileLock WaitForLeave() => FileLock.Wait(PathOf("held-back"));

    /// <summary>Ends the background process. False if it does not react.</summary>
    public bool StopBackground()
    {
        var waited = Stopwatch.StartNew();
        Permit.Clear();
        while (IsRunning)
        {
            if (waited.Elapsed > TimeToEnd)
            {
                return false;
            }

            Thread.Sleep(PollMilliseconds);
            Permit.Clear();
        }

        return true;
    }

    /// <summary>
    /// Until the result is disposed nothing is sent in the background, nor afterwards for earlier writes.
    /// </summary>
    public FileLock HoldBack()
    {
        var hold = TakeFromBackground(PathOf("held-back"));
        try
        {
            StopBackground();
            NoteStart();
            return hold;
        }
        catch
        {
            hold.Dispose();
            throw;
        }
    }

    /// <summary>Keeps other syncs out.</summary>
    public FileLock TakeTurn(bool isInBackground)
    {
        var path = repository.StatePath("sync-lock");
        return isInBackground ? FileLock.Wait(path) : TakeFromBackground(path);
    }

    public void NoteStart()
    {
        Wanted.Clear();
        Tried.Set();
    }

    private FileLock TakeFromBackground(string path)
    {
        while (true)
        {
            if (FileLock.TryTake(path) is { } taken)
            {
                return taken;
            }

            Permit.Clear();
            Interruption.ThrowIfRequested();
            Thread.Sleep(PollMilliseconds);
        }
    }

    private bool IsHeld(string name)
    {
        using var free = FileLock.TryTake(PathOf(name));
        return free is null;
    }

    private Marker Mark(string name) => new(PathOf(name));

    private string PathOf(string name) => Path.Combine(repository.StatePath("schedule"), name);
}
