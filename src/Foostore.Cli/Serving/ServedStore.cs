using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Services.Hosting;
using Foostore.Stores;

namespace Foostore.Cli.Serving;

/// <summary>
/// Follows the agent. Every use looks whether the keys may still be kept, so no answer depends on how soon the
/// system reports a change; those reports only make an idle service forget at once.
/// </summary>
internal sealed class ServedStore : IServedStore, IDisposable
{
    private readonly Lock gate = new();
    private readonly IdleTrim trim = new();
    private readonly Messages log;
    private readonly FolderWatch watch;
    private readonly Opener opener;
    private Opening? opening;
    private Task<bool> unlocking = Task.FromResult(false);
    private Task announced = Task.CompletedTask;
    private string? lastProblem;
    private bool isDisposed;

    public ServedStore(string? storeName, EnvironmentSecrets secrets, Messages log, IReadOnlyList<Loan> loans)
    {
        this.log = log;
        watch = new FolderWatch(Look);
        opener = new Opener(storeName, secrets, log, watch, Look) { Loans = loans };

        // A configuration that cannot be read stops the service at its start.
        _ = opener.Settings;
        Look();
    }

    public event Action? Locked;

    public event Action? Unlocked;

    public Settings Settings => opener.Settings;

    public bool Exists => opener.Configured.Exists;

    public bool IsUnlocked => Current() is not null;

    public ServedStamp? Stamp => Current()?.Stamp;

    public Task<bool> UnlockAsync()
    {
        lock (gate)
        {
            if (IsUnlocked)
            {
                return Task.FromResult(true);
            }

            if (unlocking.IsCompleted)
            {
                unlocking = Task.Factory.StartNew(
                    Unlock,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                    TaskScheduler.Default
                );
            }

            return unlocking;
        }
    }

    public void Lock()
    {
        opener.Configured.Lock();
        Look();
    }

    public T Read<T>(Func<IStore, T> work) => Use(opened => opened.Read(work));

    public T Write<T>(Func<IStore, T> work) => Use(opened => opened.Write(work));

    /// <summary>Waits for a write that is under way.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Replace(null);
        }

        watch.Dispose();
        trim.Dispose();
        announced.Wait();
    }

    private static bool IsExpected(Exception error) =>
        error is FoostoreException or IOException or UnauthorizedAccessException or InvalidDataException;

    private void Look() => Current();

    private T Use<T>(Func<Opening, T> work)
    {
        try
        {
            return work(Current() ?? throw Opening.IsLocked());
        }
        finally
        {
            trim.NoteWork();
        }
    }

    private Opening? Current()
    {
        lock (gate)
        {
            if (opening is { Lasts: true, IsOutdated: false } || isDisposed)
            {
                return opening;
            }

            Replace(null);
            Replace(TryOpen());
            return opening;
        }
    }

    private Opening? TryOpen()
    {
        try
        {
            return opener.TryOpen();
        }
        catch (Exception error) when (IsExpected(error))
        {
            if (error.Message != lastProblem)
            {
                log.Warn(error.Message);
            }

            lastProblem = error.Message;
            return null;
        }
    }

    private bool Unlock()
    {
        try
        {
            var opened = opener.Unlock();
            lock (gate)
            {
                // The agent that was started may have been noticed already.
                if (isDisposed || IsUnlocked)
                {
                    opened.Dispose();
                }
                else
                {
                    Replace(opened);
                }
            }
        }
        catch (Exception error) when (IsExpected(error))
        {
            log.Warn(error.Message);
        }

        return IsUnlocked;
    }

    private void Replace(Opening? next)
    {
        if (opening is { } closed)
        {
            Announce(() => Locked?.Invoke());
            Announce(closed.Dispose);
        }

        opening = next;
        trim.NoteWork();
        if (next is not null)
        {
            Announce(() => Unlocked?.Invoke());
        }
    }

    private void Announce(Action step) =>
        announced = announced.ContinueWith(
            _ =>
            {
                try
                {
                    step();
                }
                catch (Exception error)
                {
                    log.Warn(IsExpected(error) ? error.Message : $"Unexpected {error.GetType().Name}.");
                }
            },
            TaskScheduler.Default
        );
}
