using Foostore.Cli.Agent;

namespace Foostore.Cli.Commands.Stores;

internal static class LockCommand
{
    public static Verb Build(Session session) =>
        new Verb("lock", "End the agent, and forget the key", "foostore lock").Runs(_ =>
        {
            var ending = AgentLauncher.Stop(session.Access.Unlocker.Agent);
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
}
