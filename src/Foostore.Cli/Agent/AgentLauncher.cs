using System.Globalization;
using Foostore.Cli.Desktop;

namespace Foostore.Cli.Agent;

/// <summary>Starts and stops the agent's process.</summary>
internal static class AgentLauncher
{
    public const string Command = "__agent";

    /// <summary>Replaces any agent at the address. Owns the secrets.</summary>
    public static bool Start(AgentAddress address, AgentSecrets secrets, TimeSpan lifetime)
    {
        using (secrets)
        {
            using var exported = secrets.Export();
            return DetachedProcess.Start([Command, address.SocketPath, Math.Ceiling(lifetime.TotalSeconds).ToString(CultureInfo.InvariantCulture)], exported.Span);
        }
    }

    /// <summary>False if none was running. One that hangs loses its socket, so it can serve nobody again.</summary>
    public static bool Stop(AgentAddress address)
    {
        var answered = AgentKey.Ask(address, new AgentMessage(AgentCode.Stop, [])) is not null;
        if (File.Exists(address.SocketPath))
        {
            File.Delete(address.SocketPath);
        }

        return answered;
    }
}
