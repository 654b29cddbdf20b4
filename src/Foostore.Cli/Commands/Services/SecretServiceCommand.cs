using Foostore.Cli.Agent;
using Foostore.Cli.Serving;
using Foostore.Cli.Terminals;
using Foostore.Services.Bus;
using Foostore.Services.SecretItems;
using Foostore.Services.SecretService;

namespace Foostore.Cli.Commands.Services;

internal static class SecretServiceCommand
{
    public const string Name = "secret-service";

    public static Verb Build(Session session)
    {
        var install = Parameters.Flag("--install", "Have the session bus start it when a program needs it");
        var uninstall = Parameters.Flag("--uninstall", "Undo --install");
        var list = Parameters.Flag("--list", "Print the items and their attributes, those of this device too");
        return new Verb(Name, "Be the desktop's keyring", $"foostore {Name} --install\nfoostore {Name} --list")
        {
            install,
            uninstall,
            list,
        }.Runs(parsed =>
        {
            Action<Session> action = (
                parsed.GetValue(install),
                parsed.GetValue(uninstall),
                parsed.GetValue(list)
            ) switch
            {
                (false, false, false) => Serve,
                (true, false, false) => SecretServiceSetUp.Install,
                (false, true, false) => SecretServiceSetUp.Uninstall,
                (false, false, true) => List,
                _ => throw FoostoreException.Refused("Give only one of --install, --uninstall and --list."),
            };
            action(session);
        });
    }

    private static void Serve(Session session)
    {
        if (session.IsInShell)
        {
            throw FoostoreException.Refused(
                $"The service runs until it is ended. Run 'foostore {Name}' outside the shell."
            );
        }

        _ = session.Access.Vault();
        session.Access.RequireOwner();

        // Git's libsecret helper may hold the password of the vault's own remote.
        using var host = new ServiceHost(session.StoreName, session.Secrets, Loan.ForPassword);
        ServeAsync(host).GetAwaiter().GetResult();
    }

    private static async Task ServeAsync(ServiceHost host)
    {
        using var bus = await SessionBus.ConnectAsync(SessionBus.Address);
        var server = new SecretServer(
            bus,
            host.Store,
            () => new DeviceRules(host.Settings.KeyringDeviceOnly),
            host.Log.Warn
        );
        if (!await server.TryStartAsync())
        {
            throw FoostoreException.Failed(SecretServiceSetUp.Advice(await bus.PeerAsync(Protocol.BusName)));
        }

        host.Log.Status($"Serving {Protocol.BusName} from {ItemNames.Folder}.");
        var closed = bus.Connection.DisconnectedAsync();
        await Task.WhenAny(closed, Task.Delay(Timeout.Infinite, host.Stopping));
        await Task.Yield();
        if (closed.IsCompleted)
        {
            host.Log.Status("The session bus has closed the connection.");
        }
    }

    private static void List(Session session)
    {
        _ = session.Access.Vault();
        var index = new ItemScan().Refresh(new ItemEntries(session.Store));
        var rules = new DeviceRules(session.Settings.KeyringDeviceOnly);
        foreach (var card in index.Cards.OrderBy(card => card.Name, StringComparer.Ordinal))
        {
            session.Output.Line(SafeText.Escape(card.Name) + PlaceOf(card, rules));
            foreach (var (key, value) in card.Description.SortedAttributes)
            {
                session.Output.Line(SafeText.Escape($"  {key}={value}"));
            }
        }

        foreach (var problem in index.Problems)
        {
            session.Messages.Warn(problem);
        }
    }

    private static string PlaceOf(ItemCard card, DeviceRules rules)
    {
        if (card.IsDeviceOnly)
        {
            return " (this device only)";
        }

        return rules.Choose(card.Description) ? " (this device only from its next change)" : "";
    }
}
