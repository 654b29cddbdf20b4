using Foostore.Cli.Agent;

namespace Foostore.Cli.Commands.Stores;

internal static class LockCommand
{
    public static Verb Build(Session session) => new Verb("lock", "End the agent, and forget the key", "foostore lock").Runs(_ =>
    {
        var wasRunning = AgentLauncher.Stop(session.Access.Unlocker.Agent);
        session.CloseStores();
        session.Messages.Status(wasRunning ? "Locked." : "Locked; no agent was running.");
    });
}
