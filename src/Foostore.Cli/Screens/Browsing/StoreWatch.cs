using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Stores;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>
/// Notices what other processes do: write to the store, sync it, end the agent, or change the settings.
/// </summary>
internal sealed class StoreWatch(StoreAccess access, IStore store, int idleMinutes)
{
    private const int LooksBetweenSyncs = 60;

    private StoreStamp seen = StoreStamp.Of(store);
    private bool hasSeenAgent;
    private bool hasAgentEnded;
    private int looks;

    public IReadOnlyList<(string Text, Style Style)> State { get; private set; } = [];

    public Ending ReasonToClose
    {
        get
        {
            if (hasAgentEnded)
            {
                return Ending.AgentEnded;
            }

            return access.IsOutdated ? Ending.SettingsChanged : Ending.None;
        }
    }

    /// <summary>Whether the store was written to since the last call. It is cheap enough for every key.</summary>
    public bool TakeChange()
    {
        var before = seen;
        seen = StoreStamp.Of(store);
        return seen != before;
    }

    public void ReadState()
    {
        var lockState = access.LockState;
        var hasAgent = lockState.Kind == LockKind.Unlocked;
        hasAgentEnded = hasSeenAgent && !hasAgent;
        hasSeenAgent |= hasAgent;
        var lockWords = hasAgent ? lockState.Summary : $"locks after {Plural.Of(idleMinutes, "idle minute")}";
        var sync = access.AutoSync.State();
        var isSettled = sync.Remotes.All(remote => remote is { HasEveryCommit: true, Problem: null });
        (string, Style)[] name = access.Settings.StoreName is { } named ? [(named, Style.Strong)] : [];
        State = [.. name, (lockWords, Style.Faint), (sync.Summary, isSettled ? Style.Faint : Style.Warning)];
    }

    /// <summary>
    /// For each second: reads the state, and does for the background sync what the end of a command does.
    /// </summary>
    public void Look()
    {
        ReadState();
        if (hasAgentEnded)
        {
            return;
        }

        access.AutoSync.Report();
        if (looks % LooksBetweenSyncs == 0)
        {
            access.AutoSync.StartIfDue();
        }

        looks++;
    }
}
