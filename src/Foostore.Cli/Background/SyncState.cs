using Foostore.Cli.Terminals;
using Foostore.Sync;

namespace Foostore.Cli.Background;

/// <summary>How a store stands with its remotes.</summary>
/// <param name="IsRunning">Whether the background process is at work.</param>
internal sealed record SyncState(bool IsAutomatic, bool IsRunning, IReadOnlyList<RemoteState> Remotes)
{
    /// <summary>A few words, such as "synced 5 minutes ago".</summary>
    public string Summary
    {
        get
        {
            if (Remotes.Count == 0)
            {
                return "no remote";
            }

            if (IsRunning)
            {
                return "syncing";
            }

            if (Remotes.Any(remote => remote.LastSync is null))
            {
                return "never synced";
            }

            var synced = $"synced {Ago.Of(Remotes.Min(remote => remote.LastSync!.Value))}";
            if (Remotes.Any(remote => remote.Problem is not null))
            {
                return $"sync failed; {synced}";
            }

            return Remotes.All(remote => remote.HasEveryCommit) ? synced : $"unsent work; {synced}";
        }
    }

    /// <summary>A sentence on one remote.</summary>
    public static string Describe(RemoteState remote)
    {
        var synced = remote.LastSync is { } time ? $"last synced {Ago.Of(time)}" : "never synced";
        var problem = remote.Problem is null ? "" : $" The latest try failed: {remote.Problem}";
        return $"{remote.Name}: {synced}.{problem}";
    }
}
