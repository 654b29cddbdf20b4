using Foostore.Cli.Desktop;
using Foostore.Cli.Serving;
using Foostore.Services.Bus;
using Foostore.Services.SecretService;
using Tmds.DBus.Protocol;

namespace Foostore.Cli.Commands.Services;

/// <summary>Makes foostore the keyring that the bus starts, and says how to part with the one before.</summary>
internal static class SecretServiceSetUp
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static void Install(Session session)
    {
        if (OperatingSystem.IsWindows())
        {
            throw FoostoreException.Failed("Windows has no session bus, and its programs use no Secret Service.");
        }

        _ = session.Access.Vault();
        var activation = new BusActivation(Protocol.BusName);
        string[] store = session.StoreName is { } name ? [$"--store={name}"] : [];
        activation.Install([
            .. WithConfiguration(),
            .. DetachedProcess.ThisProgram,
            SecretServiceCommand.Name,
            .. store,
        ]);
        session.Messages.Status($"Wrote {activation.Path}. The bus starts the service when a program needs it.");
        if (TellBus() is { IsFoostore: false } other)
        {
            session.Messages.Warn(Advice(other));
        }

        DesktopPinentry.WarnIfMissing(session.Settings, session.Messages);
    }

    public static void Uninstall(Session session)
    {
        var activation = new BusActivation(Protocol.BusName);
        session.Messages.Status(
            activation.Uninstall() ? $"Removed {activation.Path}. The items stay in the vault." : "It is not installed."
        );
        if (TellBus() is { IsFoostore: true } own)
        {
            session.Messages.Status($"The service runs until you log out; 'kill {own.ProcessId}' ends it now.");
        }
    }

    public static string Advice(Peer? owner)
    {
        if (owner is { IsFoostore: true })
        {
            return $"foostore serves {Protocol.BusName} already, as process {owner.ProcessId}.";
        }

        var ending = owner?.Program switch
        {
            "gnome-keyring-daemon" =>
                "Run 'systemctl --user mask --now gnome-keyring-daemon.service gnome-keyring-daemon.socket', and turn "
                    + "off its autostart entry and pam_gnome_keyring if your desktop uses them",
            "kwalletd5" or "kwalletd6" or "ksecretd" =>
                "Turn off the Secret Service interface in System Settings, KDE Wallet",
            "keepassxc" => "Turn off Secret Service Integration in KeePassXC's settings",
            _ => "End that program, and keep it from starting at login",
        };
        return $"The session's keyring is {owner?.ToString() ?? "another program"}. To switch:\n"
            + "  1. Copy its items with 'foostore import-from secret-service'.\n"
            + $"  2. {ending}.\n"
            + "  3. Run 'foostore secret-service --install' unless you have, and log in again.";
    }

    /// <summary>What the bus starts gets the bus's environment, not this shell's.</summary>
    private static string[] WithConfiguration() =>
        UserService.CarriedVariables.Any() ? ["/usr/bin/env", .. UserService.CarriedVariables] : [];

    /// <summary>Has the bus read its folders again, and gives who owns the name. With no bus, the next one will.</summary>
    private static Peer? TellBus()
    {
        static async Task<Peer?> TellAsync()
        {
            using var bus = await SessionBus.ConnectAsync(SessionBus.Address);
            await bus.AskBusAsync("ReloadConfig");
            return await bus.PeerAsync(Protocol.BusName);
        }

        try
        {
            return TellAsync().WaitAsync(Patience).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is FoostoreException or DBusExceptionBase or TimeoutException)
        {
            return null;
        }
    }
}
