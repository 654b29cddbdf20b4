using System.Diagnostics;
using Foostore.Cli.Agent;
using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Unlocking;

/// <summary>
/// One process's turn to have a program ask for a key's PIN. Those that wait for it share the outcome: the agent that
/// it starts, the PIN where there is no agent, or the refusal.
/// </summary>
internal sealed class AskingTurn : IDisposable
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(25);

    /// <summary>Nobody waits any more once the marker has not been set for this long.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(400);

    private static readonly TimeSpan LongestLending = TimeSpan.FromSeconds(3);

    private readonly string path;
    private FileLock? held;
    private bool followsRefusal;

    private AskingTurn(string path) => this.path = path;

    /// <summary>The PIN that the process before us got, if it started no agent.</summary>
    public string? BorrowedPin { get; private set; }

    private Marker Refusal => new(path + "-refused");

    private Marker Waiting => new(path + "-waiting");

    private AgentAddress Lending => AgentAddress.For(path);

    public static AskingTurn Take(string keyFile)
    {
        var folder = RuntimeFolder.Current;
        var turn = new AskingTurn(Path.Combine(folder, $"asking-{AgentAddress.Digest(FileStatus.RealPath(keyFile))}"));
        if (RuntimeFolder.TryMakePrivate(folder))
        {
            turn.Wait();
        }

        return turn;
    }

    /// <summary>Asks, unless the question that this process waited for got no right answer.</summary>
    public T Ask<T>(Func<T> question)
    {
        if (followsRefusal)
        {
            throw FoostoreException.Locked("Another command asked for the PIN just now, and did not get it.");
        }

        try
        {
            return question();
        }
        catch (FoostoreException error) when (error.Failure == Failure.Locked && held is not null)
        {
            Refusal.Set();
            throw;
        }
    }

    /// <summary>Gives the PIN to the processes that are waiting now, and to no later one.</summary>
    public void Lend(string pin)
    {
        if (held is null || Waiting.Age > Quiet)
        {
            return;
        }

        using var server = AgentServer.TryServeInProcess(Lending, new LentPin(pin));
        var lent = Stopwatch.StartNew();
        while (Waiting.Age <= Quiet && lent.Elapsed < LongestLending)
        {
            Thread.Sleep(Poll);
        }
    }

    public void Dispose() => held?.Dispose();

    private void Wait()
    {
        held = FileLock.TryTake(path);
        if (held is not null)
        {
            Refusal.Clear();
            return;
        }

        while (held is null && BorrowedPin is null)
        {
            Interruption.ThrowIfRequested();
            Waiting.Set();
            Thread.Sleep(Poll);
            BorrowedPin = LentPin.Borrow(Lending);
            held = BorrowedPin is null ? FileLock.TryTake(path) : null;
        }

        followsRefusal = Refusal.IsSet;
    }
}
