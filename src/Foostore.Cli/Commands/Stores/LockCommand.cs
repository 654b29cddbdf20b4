using Foostore.Cli.Agent;
using Foostore.Cli.Background;
using Foostore.Cli.Configuration;
using Foostore.Cli.Unlocking;

namespace Foostore.Cli.Commands.Stores;

internal static class LockCommand
{
    public static Verb Build(Session session) =>
        new Verb("lock", "End the agent, and forget the key", "foostore lock").Runs(_ =>
        {
            var safes = session.StoreName is null ? SafeKey.LockAll() : AgentEnding.NoneRan;
            var stores = OtherStores(session).Select(file => Lock(session, file)).Append(session.Access.Lock());
            var ending = stores.Append(safes).Max();
            session.CloseStores();
            if (ending == AgentEnding.StillRuns)
            {
                throw FoostoreException.Failed(
                    "The store is not locked: a process that serves its key does not answer. "
                        + $"End the suspended foostore command, or the process 'foostore {AgentLauncher.Command}' "
                        + $"or 'foostore {AutoSync.Command}'."
                );
            }

            session.Messages.Status(ending == AgentEnding.Ended ? "Locked." : "Locked; no agent was running.");
        });

    /// <summary>Whoever names no store is leaving the machine, and means them all.</summary>
    private static IEnumerable<string> OtherStores(Session session) =>
        session.StoreName is null ? SettingsLoader.NamedIdentityFiles() : [];

    private static AgentEnding Lock(Session session, string identityFile) =>
        StoreAccess.Lock(SettingsLoader.NamedStoreBeside(identityFile), identityFile, session.Messages);
}
