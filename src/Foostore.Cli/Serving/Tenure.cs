using System.Net.Sockets;
using Foostore.Cli.Agent;

namespace Foostore.Cli.Serving;

/// <summary>
/// How long a service may keep the keys: while one file stays as it is, and until a time at most. The file is the
/// agent's socket, a <see cref="Lease"/>, or an identity file that has no PIN.
/// </summary>
internal sealed class Tenure : IDisposable
{
    /// <summary>Where the system cannot report that the agent was killed.</summary>
    private static readonly TimeSpan BetweenKnocks = TimeSpan.FromSeconds(2);

    private readonly DateTime written;
    private DateTime end = DateTime.MaxValue;
    private IDisposable? watch;
    private volatile bool hasEnded;

    private Tenure(string file) => (File, written) = (file, System.IO.File.GetLastWriteTimeUtc(file));

    public string File { get; }

    /// <summary>The wall clock counts a laptop's sleep, which a timer does not.</summary>
    public bool Lasts =>
        !hasEnded
        && DateTime.UtcNow < end
        && new FileInfo(File) is { Exists: true } now
        && now.LastWriteTimeUtc == written;

    public static Tenure OfFile(string file) => new(file);

    public static Tenure OfLease(string dataDir, TimeSpan lifetime, Action onEnd)
    {
        var tenure = new Tenure(Lease.Take(dataDir)) { end = DateTime.UtcNow + lifetime };
        tenure.watch = new Timer(_ => tenure.End(onEnd), null, lifetime, Timeout.InfiniteTimeSpan);
        return tenure;
    }

    /// <summary>Null unless an agent there says yes to the greeting. Nothing here prolongs its life.</summary>
    public static Tenure? OfAgent(AgentAddress address, AgentMessage greeting, Action onEnd)
    {
        var tenure = new Tenure(address.SocketPath);
        if (AgentKey.Ask(address, greeting)?.Code != AgentCode.Yes)
        {
            return null;
        }

        if (new AgentKey(address, () => throw new InvalidOperationException()).End is { } told)
        {
            // It tells whole seconds, and an agent that still answers must not be found again and again.
            tenure.end = told.UtcDateTime.AddSeconds(1);
        }

        tenure.watch = ProcessAt(address) is { } process ? ProcessEnd.TryWatch(process, () => tenure.End(onEnd)) : null;
        tenure.watch ??= new Timer(_ => Knock(), null, BetweenKnocks, BetweenKnocks);
        return tenure;

        void Knock()
        {
            if (AgentKey.Ask(address, greeting) is null)
            {
                tenure.End(onEnd);
            }
        }
    }

    public void Dispose() => watch?.Dispose();

    private static int? ProcessAt(AgentAddress address)
    {
        try
        {
            using var socket = address.Connect();
            return AgentAddress.PeerProcess(socket);
        }
        catch (SocketException)
        {
            return null;
        }
    }

    private void End(Action onEnd)
    {
        hasEnded = true;
        onEnd();
    }
}
