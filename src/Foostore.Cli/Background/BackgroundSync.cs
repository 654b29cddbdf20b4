using System.Diagnostics;
using Foostore.Cli.Configuration;
using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores;
using Foostore.Stores.Classic;
using Foostore.Sync;

namespace Foostore.Cli.Background;

/// <summary>The work of the background process: it syncs until no write is left, and then ends.</summary>
/// <param name="openStore">Opens the store with the keys that were handed over.</param>
/// <param name="lendKeys">
/// Lets git's helpers read the store, until the result is disposed. It is told whether git may ask for a password.
/// </param>
internal sealed class BackgroundSync(
    Settings settings,
    Repository repository,
    Func<IStore> openStore,
    Func<bool, IDisposable?> lendKeys,
    Func<string?> hindrance
)
{
    /// <summary>Writes that come closer together than this go out as one push.</summary>
    private static readonly TimeSpan Lull = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan LongestWaitForLull = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    private readonly SyncSchedule schedule = new(repository);

    public void Run()
    {
        // A writer that found us serving started no other process, so its marker is looked for after letting go.
        while (Serve() && schedule.HasWorkWaiting)
        {
            continue;
        }
    }

    /// <summary>False if this process must leave any further work to another.</summary>
    private bool Serve()
    {
        using var serving = schedule.Permit.IsSet ? schedule.TryServe() : null;
        if (serving is null)
        {
            return false;
        }

        using var running = schedule.NoteRunning();
        using var watch = new PermitWatch(schedule.Permit);
        try
        {
            do
            {
                WaitForLull();
                Sync();
            } while (schedule.HasWorkWaiting);

            return true;
        }
        catch (Exception error) when (Interruption.IsRequested || error is OperationCanceledException)
        {
            // The next command that has the keys takes over.
            if (Directory.Exists(repository.GitFolder))
            {
                schedule.Tried.Clear();
            }

            return false;
        }
        catch (Exception error)
        {
            NoteFailure(error);
            return false;
        }
    }

    private void WaitForLull()
    {
        var waited = Stopwatch.StartNew();
        while (schedule.Wanted.Age < Lull && waited.Elapsed < LongestWaitForLull)
        {
            Interruption.ThrowIfRequested();
            Thread.Sleep(Poll);
        }
    }

    private void Sync()
    {
        using var leave = schedule.WaitForLeave();
        if (!schedule.Permit.IsSet)
        {
            throw new OperationCanceledException();
        }

        var store = openStore();
        if (store is ClassicStore classic)
        {
            classic.CommitsOnlyIndex = true;
        }

        var news = new News(store, repository);
        CommitStaged(store, news);
        var remotes = AutoSync.RemotesOf(settings, repository);
        var silence = new SilenceLimit(TimeSpan.FromSeconds(settings.SyncTimeoutSeconds), () => false);
        var options = new SyncOptions { IsInBackground = true, Hindrance = hindrance };
        _ = store.Revisions.Head;
        using var lent = lendKeys(new Remotes(repository).MayAskForPassword(remotes));
        new Synchronizer(store, new SilentDialogue(news), silence, options).Run(remotes);
        new MendedFailures(settings, repository, store).Drop();
    }

    private void CommitStaged(IStore store, News news)
    {
        if (!schedule.Staged.Clear())
        {
            return;
        }

        try
        {
            store.CommitStaged();
        }
        catch (Exception) when (Interruption.IsRequested)
        {
            schedule.Staged.Set();
            throw;
        }
        catch (Exception error) when (error is FoostoreException or IOException)
        {
            news.Add($"{MendedFailures.NotCommitted} {error.Message}");
        }
    }

    /// <summary>An error's own text may name an entry, so it is kept only where it can be encrypted.</summary>
    private void NoteFailure(Exception error)
    {
        var isLocked = error is FoostoreException { Failure: Failure.Locked };
        var problem = isLocked ? "It needed the PIN." : "It stopped on this device.";
        foreach (var remote in AutoSync.RemotesOf(settings, repository))
        {
            RemoteState.NoteProblem(repository, remote, problem);
        }

        if (isLocked)
        {
            UnsentWork.PinWasNeeded(repository).Set();
            schedule.Tried.Clear();
            return;
        }

        schedule.NoteStart();
        var cause = error is FoostoreException or IOException ? error.Message : $"Unexpected {error.GetType().Name}.";
        new News(openStore(), repository).Add($"{MendedFailures.Failed} {cause}");
    }
}
