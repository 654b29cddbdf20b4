using Foostore.Services.Bus;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

/// <summary>
/// One program on the bus, and what it alone may use. Its calls run in their order, and wait for no other client's.
/// </summary>
internal sealed class Client(string name)
{
    private const long MostWaiting = 32 * 1024 * 1024;
    private const int CostOfCall = 1024;

    private Task last = Task.CompletedTask;
    private long waiting;

    public string Name => name;

    /// <summary>False until the bus has said so.</summary>
    public bool IsOwnUser { get; set; }

    public ClientObjects<SessionCipher> Sessions { get; } = new("session");

    /// <summary>Each with the paths that it is to unlock.</summary>
    public ClientObjects<ObjectPath[]> Prompts { get; } = new("prompt");

    public SessionCipher CipherOf(string session) => Sessions.Find(session) ?? throw Protocol.NoSession();

    /// <summary>For the thread that receives. The work must not throw.</summary>
    public void Enqueue(long size, Func<Task> work)
    {
        var cost = size + CostOfCall;
        if (Interlocked.Read(ref waiting) + cost > MostWaiting)
        {
            throw BusError.LimitsExceeded("Too many calls of this client are waiting.");
        }

        Interlocked.Add(ref waiting, cost);
        last = RunAfter(last, cost, work);
    }

    private async Task RunAfter(Task earlier, long cost, Func<Task> work)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);
        await work();
        Interlocked.Add(ref waiting, -cost);
    }
}
