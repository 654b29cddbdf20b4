using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;

namespace Foostore.Cli.Commands.Stores;

internal static class LockCommand
{
    public static Verb Build(Session session) =>
        new Verb("lock", "End the agent, and forget the key", "foostore lock").Runs(_ =>
        {
            var ending = Agents(session).Select(AgentLauncher.Stop).Max();
            session.CloseStores();
            if (ending == AgentEnding.StillRuns)
            {
                throw FoostoreException.Failed(
                    "The store is not locked: a process that serves its key does not answer. "
                        + $"End the suspended foostore command, or the process 'foostore {AgentLauncher.Command}'."
                );
            }

            session.Messages.Status(ending == AgentEnding.Ended ? "Locked." : "Locked; no agent was running.");
        });

    /// <summary>Whoever names no store is leaving the machine, and means them all.</summary>
    private static List<AgentFinder> Agents(Session session)
    {
        var others = session.StoreName is null ? SettingsLoader.NamedIdentityFiles() : [];
        return [session.Access.Unlocker.Agent, .. others.Select(file => new AgentFinder(file))];
    }
}
