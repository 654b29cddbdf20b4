using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Cli.Background;

/// <summary>Says, at most once a day, that work is unsent, or that syncing by itself has stopped working.</summary>
internal sealed class Reminder(Settings settings, Repository repository, IStore store)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private readonly SyncSchedule schedule = new(repository);

    private string Advice => settings.StoreName is { } name ? $"'foostore sync --store {name}'" : "'foostore sync'";

    public void GiveIfDue(Messages messages)
    {
        if (schedule.Reminded.Age < Day)
        {
            return;
        }

        var remotes = AutoSync.RemotesOf(settings, repository).Select(name => RemoteState.Of(repository, name));
        var lines = settings.AutoSync ? OfLastingFailures([.. remotes]) : OfUnsentWork([.. remotes]);

        // Where looking costs a start of git, that too is done once a day.
        if (lines.Count > 0 || !PlainConfig.TryReadRemotes(repository, out _))
        {
            schedule.Reminded.Set();
        }

        lines.ForEach(messages.Warn);
    }

    /// <summary>Being offline is no error, but a key that ssh wants a passphrase for looks just the same.</summary>
    private List<string> OfLastingFailures(List<RemoteState> remotes) =>
        remotes
            .FindAll(remote => remote.Problem is not null && !(DateTimeOffset.UtcNow - remote.LastSync < Day))
            .ConvertAll(remote => $"{SyncState.Describe(remote)} Try {Advice}.");

    private List<string> OfUnsentWork(List<RemoteState> remotes)
    {
        if (remotes.Count > 0 && HasStagedWork())
        {
            return ["Some changes are not committed, and so on no remote. 'foostore fullcommit' sends them."];
        }

        var behind = remotes.Where(remote => !remote.HasEveryCommit).Select(remote => remote.Name).ToList();
        if (behind.Count == 0)
        {
            return [];
        }

        return
        [
            $"Some changes are not yet on {string.Join(", ", behind)}. {Advice} sends them; "
                + "with \"auto_sync\": true in the configuration, that happens by itself.",
        ];
    }

    private bool HasStagedWork()
    {
        if (schedule.Staged.IsSet && store.Uncommitted().Any(change => change.Kind != ChangeKind.Stray))
        {
            return true;
        }

        schedule.Staged.Clear();
        return false;
    }
}
