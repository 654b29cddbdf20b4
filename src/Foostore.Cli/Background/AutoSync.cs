using System.ComponentModel;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Sharing;
using Foostore.Sync;

namespace Foostore.Cli.Background;

/// <summary>A command's side of the background sync: it starts and stops it, and passes on what it found.</summary>
internal sealed class AutoSync(Settings settings, Messages messages, IOpenStore open)
{
    public const string Command = "__sync";
    public const string FolderOption = "--folder-id";

    /// <summary>A store that stays unlocked, or has no PIN, is fetched this often while it is used.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(10);

    private readonly DateTime openedAt = DateTime.UtcNow;

    /// <summary>The running command has written, or has itself said what is unsent.</summary>
    private bool needsNoReminder;

    private bool hasUnlocked;

    /// <summary>Set by the background process itself, and while it is held back.</summary>
    public bool IsSuspended { get; set; }

    /// <summary>Whether the background process is at work.</summary>
    public bool IsRunning
    {
        get
        {
            var isRunning = false;
            Attempt(repository => isRunning = new SyncSchedule(repository).IsRunning);
            return isRunning || Folders.Any(folder => folder.IsRunning);
        }
    }

    private IEnumerable<AutoSync> Folders => open.FolderSyncs;

    /// <summary>The remotes to sync with, by name or URL.</summary>
    public static IReadOnlyList<string> RemotesOf(Settings settings, Repository repository) =>
        settings.SyncRepos ?? AllRemotes(repository);

    /// <summary>It needs no key, and reads a few small files.</summary>
    public SyncState State()
    {
        using var repository = Repository.TryOpen(settings.DataDir);
        if (repository is null)
        {
            return new SyncState(settings.AutoSync, IsRunning: false, []);
        }

        var remotes = RemotesOf(settings, repository).Select(remote => RemoteState.Of(repository, remote));
        var named = remotes.Select(remote => remote with { Name = open.Reword(remote.Name) });
        var ofFolders = Folders.SelectMany(folder => folder.State().Remotes);
        return new SyncState(settings.AutoSync, IsRunning, [.. named, .. ofFolders]);
    }

    /// <summary>Called for every write, once it is on disk.</summary>
    public void NoteWrite()
    {
        needsNoReminder = true;
        if (IsSuspended || !(settings.AutoSync || open.StagesWrites))
        {
            return;
        }

        Attempt(repository =>
        {
            var schedule = new SyncSchedule(repository);
            if (open.StagesWrites)
            {
                schedule.Staged.Set();
            }

            if (settings.AutoSync)
            {
                schedule.Wanted.Set();
                Start(repository);
            }
        });
    }

    /// <summary>
    /// The fetch waits for <see cref="StartIfDue"/>, since the command may be about to sync or to remove a member.
    /// </summary>
    public void NoteUnlock()
    {
        if (settings.AutoSync && !IsSuspended)
        {
            hasUnlocked = true;
            Attempt(repository => new SyncSchedule(repository).Tried.Clear());
            ForEachFolder(folder => folder.NoteUnlock());
        }
    }

    /// <summary>Starts a sync after an unlock, for work that was left, and when the last one is a while ago.</summary>
    public void StartIfDue()
    {
        var hasKeys = hasUnlocked || open.Unlocked is not null;
        hasUnlocked = false;
        if (!settings.AutoSync || IsSuspended || !hasKeys)
        {
            return;
        }

        Attempt(repository =>
        {
            // A write has started its own.
            var schedule = new SyncSchedule(repository);
            var isStarting = schedule.Permit.Age < TimeSpan.FromSeconds(1);
            if (!isStarting && (schedule.HasWorkWaiting || schedule.Tried.Age > Interval))
            {
                Start(repository);
            }
        });
        ForEachFolder(folder => folder.StartIfDue());
    }

    /// <summary>Tells what the background sync found, and reminds of unsent work.</summary>
    /// <param name="repeats">For <c>status</c>: also tells what no terminal has shown, but was told before.</param>
    public void Report(bool repeats = false)
    {
        var remindsNow = messages.IsTerminal && !needsNoReminder && !repeats;
        needsNoReminder = repeats;
        if (open.Unlocked is not { } store)
        {
            return;
        }

        using var rewording = messages.Reword(open.Reword);
        Attempt(repository =>
        {
            new MendedFailures(settings, repository, store).Drop();
            new NewsReport(store, repository, messages, settings.StoreName).Give(repeats);
            WarnIfPinWasNeeded(repository);
            if (remindsNow)
            {
                new Reminder(settings, repository, store).GiveIfDue(messages);
            }
        });
        ForEachFolder(folder => folder.Report(repeats));
    }

    /// <summary>For a command that decides itself what is sent and when, until the result is disposed.</summary>
    public IDisposable HoldBack(IStore store)
    {
        var repository = store.Revisions.Repository;
        Ownership.Require(repository.GitFolder);
        var held = new SyncSchedule(repository).HoldBack();
        IsSuspended = true;
        return new Hold(this, held);
    }

    /// <summary>Has the next command with the key start a sync, as for a remote that is new.</summary>
    public void NoteWanted()
    {
        if (settings.AutoSync)
        {
            Attempt(repository => new SyncSchedule(repository).Wanted.Set());
        }
    }

    /// <summary>For a command that has kept the background sync from sending.</summary>
    public void WarnOfUnsentWork(string cause)
    {
        if (settings.AutoSync)
        {
            Attempt(repository => UnsentWork.Warn(repository, RemotesOf(settings, repository), messages, cause));
        }
    }

    /// <summary>Ends the background process, and so its hold on the keys. False if it does not react.</summary>
    public bool Stop() => Stop(settings.DataDir, messages, repository => RemotesOf(settings, repository));

    /// <summary>The same for a store whose settings are not at hand.</summary>
    public static bool Stop(string dataDir, Messages messages) => Stop(dataDir, messages, AllRemotes);

    private static IReadOnlyList<string> AllRemotes(Repository repository) =>
        [.. new Remotes(repository).List().Select(remote => remote.Name)];

    private static bool Stop(
        string dataDir,
        Messages messages,
        Func<Repository, IReadOnlyList<string>> remotesOf,
        string? described = null
    )
    {
        var hasEnded = true;
        Attempt(dataDir, repository =>
        {
            var schedule = new SyncSchedule(repository);
            var wasAtWork = schedule.Permit.IsSet && (schedule.HasWorkWaiting || schedule.IsRunning);
            hasEnded = schedule.StopBackground();
            foreach (var mount in Mount.AllIn(repository))
            {
                hasEnded &= Stop(mount.Root, messages, AllRemotes, "a shared folder");
            }

            if (wasAtWork)
            {
                var cause =
                    $"locking stopped the background sync of {described ?? dataDir}. It goes on after the next unlock.";
                UnsentWork.Warn(repository, remotesOf(repository), messages, cause);
            }
        });
        return hasEnded;
    }

    /// <summary>Only since this store was opened: a later command hands over keys of its own.</summary>
    private void WarnIfPinWasNeeded(Repository repository)
    {
        var needed = UnsentWork.PinWasNeeded(repository);
        if (settings.AutoSync && needed.Age < DateTime.UtcNow - openedAt)
        {
            needed.Clear();
            WarnOfUnsentWork("the background sync needs the PIN. 'foostore sync' asks for it, and sends them.");
        }
    }

    private void Start(Repository repository)
    {
        var schedule = new SyncSchedule(repository);
        if (schedule.IsServed || RemotesOf(settings, repository).Count == 0)
        {
            return;
        }

        schedule.Permit.Set();
        using var keys = open.HandOverKeys();
        string[] store = settings.StoreName is { } name ? [$"--store={name}"] : [];
        string[] folder = open.FolderId is { } id ? [FolderOption, id] : [];
        DetachedProcess.Launch([Command, .. store, .. folder], keys.Span);
    }

    private void ForEachFolder(Action<AutoSync> step) =>
        Quietly(() =>
        {
            foreach (var folder in Folders)
            {
                Quietly(() => step(folder));
            }
        });

    private void Attempt(Action<Repository> step) => Attempt(settings.DataDir, step);

    private static void Attempt(string dataDir, Action<Repository> step) =>
        Quietly(() =>
        {
            using var repository = Repository.TryOpen(dataDir);
            if (repository is not null && !Ownership.IsAnothers(repository.GitFolder))
            {
                step(repository);
            }
        });

    /// <summary>Nothing here may fail a command whose own work is done. A later command tries again.</summary>
    private static void Quietly(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or FoostoreException
                        or InvalidDataException
                        or Win32Exception
                        or PipeClosedException
                        or OperationCanceledException
            )
        {
            // The markers stay as they are.
        }
    }

    private sealed class Hold(AutoSync owner, FileLock held) : IDisposable
    {
        public void Dispose()
        {
            owner.IsSuspended = false;
            held.Dispose();
        }
    }
}
