using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net.Sockets;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Agent;

/// <summary>Starts and stops the agent's process.</summary>
internal static class AgentLauncher
{
    public const string Command = "__agent";

    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(2);

    /// <summary>Replaces any agent of this identity. Owns the secrets.</summary>
    public static bool Start(AgentFinder agent, AgentSecrets secrets, TimeSpan lifetime)
    {
        using (secrets)
        {
            Stop(agent);
            using var exported = secrets.Export();
            var seconds = Math.Ceiling(lifetime.TotalSeconds).ToString(CultureInfo.InvariantCulture);
            agent.Announce();
            return DetachedProcess.Start([Command, agent.Own.SocketPath, seconds], exported.Span);
        }
    }

    /// <summary>Ends every agent of this identity, whichever session started it, and what a sync lends of it.</summary>
    public static AgentEnding Stop(AgentFinder agent)
    {
        var lenders = Loan.InForeground.SelectMany(loan => agent.Lender(loan).Candidates());
        var ending = agent.Candidates().Concat(lenders).Select(StopAt).Max();
        agent.Tidy();
        return ending;
    }

    private static AgentEnding StopAt(AgentAddress address)
    {
        if (!File.Exists(address.SocketPath))
        {
            return AgentEnding.NoneRan;
        }

        int? process = null;
        try
        {
            using var socket = address.Connect();
            if (!AgentAddress.IsOwnPeer(socket))
            {
                return AgentEnding.NoneRan;
            }

            process = AgentAddress.PeerProcess(socket);
            new AgentMessage(AgentCode.Stop, []).Send(socket);
            _ = AgentMessage.Receive(socket);

            // A sync that served the socket has let go of it, and goes on.
            if (!IsAgent(process) || Ends(process.Value))
            {
                return AgentEnding.Ended;
            }

            return Kill(process.Value, address);
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.ConnectionRefused)
        {
            RemoveSocket(address);
            return AgentEnding.NoneRan;
        }
        catch (SocketException) when (IsAgent(process))
        {
            return Kill(process.Value, address);
        }
        catch (SocketException)
        {
            return File.Exists(address.SocketPath) ? AgentEnding.StillRuns : AgentEnding.Ended;
        }
    }

    /// <summary>An agent that hangs still has the key in its memory.</summary>
    private static AgentEnding Kill(int process, AgentAddress address)
    {
        _ = UnixSignals.Send(process, UnixSignals.Kill);
        if (!Ends(process))
        {
            return AgentEnding.StillRuns;
        }

        RemoveSocket(address);
        return AgentEnding.Ended;
    }

    private static void RemoveSocket(AgentAddress address)
    {
        try
        {
            File.Delete(address.SocketPath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Nobody listens there, so it does no harm.
        }
    }

    private static bool Ends(int process)
    {
        var waited = Stopwatch.StartNew();
        while (IsAgent(process) && waited.Elapsed < TimeToEnd)
        {
            Thread.Sleep(2);
        }

        return !IsAgent(process);
    }

    private static bool IsAgent([NotNullWhen(true)] int? process)
    {
        try
        {
            return process is not null && File.ReadAllText($"/proc/{process}/cmdline").Split('\0').Contains(Command);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
