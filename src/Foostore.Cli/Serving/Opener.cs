using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Files;
using Foostore.Keys;

namespace Foostore.Cli.Serving;

/// <summary>Finds the ways in which a service comes by the keys, and how long each lets it keep them.</summary>
/// <param name="onEnd">Called when a tenure has ended by itself.</param>
internal sealed class Opener(
    string? storeName,
    EnvironmentSecrets secrets,
    Messages log,
    FolderWatch watch,
    Action onEnd
)
{
    /// <summary>With <c>agent_minutes</c> at 0. A client's one errand is several requests.</summary>
    private static readonly TimeSpan OneErrand = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan LongestLease = TimeSpan.FromDays(30);

    private readonly Lock gate = new();
    private StoreAccess? configured;
    private int openings;

    /// <summary>What it takes of that which syncs lend.</summary>
    public IReadOnlyList<Loan> Loans { get; init; } = [];

    /// <summary>As the configuration file has them now.</summary>
    public Settings Settings => Configured.Settings;

    /// <summary>For questions that need no key. It never opens the store.</summary>
    public StoreAccess Configured
    {
        get
        {
            lock (gate)
            {
                if (configured is null || configured.IsOutdated)
                {
                    configured = Silent(SettingsLoader.Load(storeName, log.Warn));
                }

                return configured;
            }
        }
    }

    /// <summary>Null if somebody would have to be asked.</summary>
    public Opening? TryOpen()
    {
        var settings = Settings;
        WatchForAgents(settings);
        return Configured.Exists && FindTenure(settings) is { } tenure ? Open(Silent(settings), tenure) : null;
    }

    /// <summary>Asks for the PIN, and starts the agent if the store can have one.</summary>
    public Opening Unlock()
    {
        var settings = Settings;
        var channels = new ServiceChannels(log) { Prompter = new PinentryPrompter(settings) };
        var access = new StoreAccess(settings with { Pinentry = PinentryFor(settings) }, channels, secrets)
        {
            Unlocker = { Loans = Loans },
        };
        try
        {
            access.Unlock();
            channels.Prompter = new NoTerminal();
            access.AutoSync.StartIfDue();
            if (TryOpen() is not { } throughAgent)
            {
                return Open(access, Tenure.OfLease(settings.DataDir, LeaseTime(settings), onEnd));
            }

            // The identity stays with the agent alone.
            access.Dispose();
            return throughAgent;
        }
        catch
        {
            access.Dispose();
            throw;
        }
    }

    private static TimeSpan LeaseTime(Settings settings) =>
        settings.AgentMinutes > 0
            ? TimeSpan.FromMinutes(Math.Min(settings.AgentMinutes, LongestLease.TotalMinutes))
            : OneErrand;

    /// <summary>Without a name here, the terminal would be waited for, even where no window is needed.</summary>
    private string PinentryFor(Settings settings)
    {
        var needsWindow = Configured.Exists && secrets.Pin is null && settings.PinCmd is null;
        return needsWindow
            ? DesktopPinentry.Require(settings)
            : DesktopPinentry.Find(settings, Platform.Current) ?? "pinentry";
    }

    private StoreAccess Silent(Settings settings) =>
        new(settings, new ServiceChannels(log), secrets) { Unlocker = { Loans = Loans } };

    private Opening Open(StoreAccess access, Tenure tenure)
    {
        try
        {
            watch.Add(Path.GetDirectoryName(tenure.File)!);
            return new Opening(Interlocked.Increment(ref openings), access, tenure);
        }
        catch
        {
            tenure.Dispose();
            throw;
        }
    }

    private Tenure? FindTenure(Settings settings)
    {
        if (Configured.StagesWrites)
        {
            var lenders = Loans.Select(loan => loan.OfClassicPin(settings.DataDir));
            return FirstToAnswer(lenders, new AgentMessage(AgentCode.ClassicPin, []));
        }

        if (Configured.LockState.Kind == LockKind.NoPin)
        {
            return Tenure.OfFile(FileStatus.RealPath(settings.IdentityFile));
        }

        var hello = AgentSecrets.Hello(KeyFile.Read(settings.IdentityFile), pin: null);
        var agent = Configured.Unlocker.Agent;
        var lent = Loans.Select(loan => agent.Lender(loan).Own);
        return FirstToAnswer(agent.Candidates().Concat(lent), hello);
    }

    private Tenure? FirstToAnswer(IEnumerable<AgentAddress> addresses, AgentMessage greeting) =>
        addresses
            .Select(address => Tenure.OfAgent(address, greeting, onEnd))
            .FirstOrDefault(found => found is not null);

    private void WatchForAgents(Settings settings)
    {
        var agents = new AgentFinder(settings.IdentityFile);
        agents.Own.PrepareFolder();
        watch.Add(Path.GetDirectoryName(agents.Own.SocketPath)!);
        watch.Add(agents.NotesFolder);
    }
}
