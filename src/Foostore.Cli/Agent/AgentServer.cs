using System.Diagnostics;
using System.Net.Sockets;
using Foostore.Age.Crypto;
using Foostore.Files;

namespace Foostore.Cli.Agent;

/// <summary>
/// Answers this user's requests until its time is up, it is told to stop, or its socket is removed or taken over.
/// </summary>
internal sealed class AgentServer : IDisposable
{
    private const int ClientPatienceMs = 500;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    /// <summary>Keeps the quick check from being a quick way to guess the PIN.</summary>
    private static readonly TimeSpan WrongPinPause = TimeSpan.FromMilliseconds(250);

    private readonly Socket listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly AgentAddress address;
    private readonly IAgentAnswers answers;
    private readonly DateTime boundAt;
    private Thread? background;
    private volatile bool isStopped;

    public AgentServer(AgentAddress address, IAgentAnswers answers)
    {
        (this.address, this.answers) = (address, answers);
        address.PrepareFolder();
        File.Delete(address.SocketPath);
        listener.Bind(address.EndPoint);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(address.SocketPath, PrivateFiles.FileMode);
        }

        listener.Listen(128);
        boundAt = File.GetLastWriteTimeUtc(address.SocketPath);
    }

    private enum Next
    {
        GoOn,
        Stop,
    }

    private bool OwnsSocket => File.GetLastWriteTimeUtc(address.SocketPath) == boundAt;

    /// <summary>Serves from a thread of this process. Null if a real agent is there, or none can be set up.</summary>
    public static AgentServer? TryServeInProcess(AgentAddress address, IAgentAnswers answers)
    {
        try
        {
            if (AgentKey.Ask(address, new AgentMessage(AgentCode.Recipients, [])) is null)
            {
                var server = new AgentServer(address, answers);
                server.background = new Thread(() => server.Serve(TimeSpan.FromDays(1))) { IsBackground = true };
                server.background.Start();
                return server;
            }
        }
        catch (Exception error)
            when (error is IOException or SocketException or UnauthorizedAccessException or FoostoreException)
        {
            // The helper will ask for the PIN itself.
        }

        answers.Dispose();
        return null;
    }

    public void Serve(TimeSpan lifetime)
    {
        // The wall clock counts a laptop's sleep, and the other one cannot be set back.
        var end = DateTime.UtcNow + lifetime;
        var awake = Stopwatch.StartNew();
        while (true)
        {
            var hasClient = listener.Poll(Tick, SelectMode.SelectRead);
            if (isStopped || DateTime.UtcNow >= end || awake.Elapsed >= lifetime || !OwnsSocket)
            {
                return;
            }

            if (hasClient && ServeOne(end) == Next.Stop)
            {
                return;
            }
        }
    }

    public void Dispose()
    {
        isStopped = true;
        if (background is not null)
        {
            AgentKey.Knock(address);
            background.Join();
        }

        // Disposing a bound socket removes its path, which by now may be another agent's.
        if (OwnsSocket)
        {
            listener.Dispose();
        }

        answers.Dispose();
    }

    private Next ServeOne(DateTimeOffset end)
    {
        try
        {
            using var client = listener.Accept();
            client.SendTimeout = ClientPatienceMs;
            client.ReceiveTimeout = ClientPatienceMs;
            if (!AgentAddress.IsOwnPeer(client))
            {
                return Next.GoOn;
            }

            var request = AgentMessage.Receive(client);
            var tellsEnd = request.Code == AgentCode.End && background is null;
            var answer = tellsEnd
                ? AgentMessage.Yes(BitConverter.GetBytes(end.ToUnixTimeSeconds()))
                : answers.Answer(request);
            Primitives.Wipe(request.Body);
            if (answer.Code == AgentCode.WrongPin)
            {
                Thread.Sleep(WrongPinPause);
            }

            if (request.Code == AgentCode.Stop)
            {
                File.Delete(address.SocketPath);
            }

            answer.Send(client);
            Primitives.Wipe(answer.Body);
            return request.Code == AgentCode.Stop ? Next.Stop : Next.GoOn;
        }
        catch (SocketException)
        {
            return Next.GoOn;
        }
    }
}
