using Foostore.Cli.Agent;
using Foostore.Cli.Serving;
using Foostore.Cli.Terminals;
using Foostore.Services.Ssh;
using Foostore.Text;

namespace Foostore.Cli.Commands.Services;

internal static class SshAgentCommand
{
    private const string SocketVariable = "SSH_AUTH_SOCK";

    public static Verb Build(Session session)
    {
        var socket = Parameters.Value("--socket", "PATH", "Where to listen; without it, in the runtime folder");
        var confirm = Parameters.Flag("--confirm", "Ask before each login and each signature");
        var install = Parameters.Flag("--install", "Write a systemd user service that runs it with these options");
        var uninstall = Parameters.Flag("--uninstall", "Remove that service");
        return new Verb(
            "agent",
            $"Serve the keys below {SshEntries.Folder} until ended",
            "foostore ssh agent --install"
        )
        {
            socket,
            confirm,
            install,
            uninstall,
        }.Runs(parsed =>
        {
            if (OperatingSystem.IsWindows())
            {
                throw FoostoreException.Refused("Windows' ssh wants a named pipe, which this agent does not offer.");
            }

            var path = parsed.GetValue(socket) is { } typed ? Path.GetFullPath(Parameters.LocalPath(typed)) : null;
            var service = new UserService("ssh-agent", session.Settings.StoreName);
            switch (parsed.GetValue(install), parsed.GetValue(uninstall))
            {
                case (true, true):
                    throw FoostoreException.Refused("Give either --install or --uninstall.");
                case (true, _):
                    Install(session, service, path, parsed.GetValue(confirm));
                    break;
                case (_, true):
                    Uninstall(session, service);
                    break;
                default:
                    Serve(session, path ?? SshSocket.DefaultPath(session.StoreName), parsed.GetValue(confirm));
                    break;
            }
        });
    }

    private static void Serve(Session session, string path, bool confirms)
    {
        RequireNamedStore(session);
        using var host = new ServiceHost(session.StoreName, session.Secrets);
        using var mark = SshAgentMark.Set(session.Settings.DataDir);
        using var listener = SshSocket.Listen(path);

        // Unlocking may start a background sync, whose ssh must find this agent.
        var earlier = Environment.GetEnvironmentVariable(SocketVariable);
        using var restoring = new Undoing(() => Environment.SetEnvironmentVariable(SocketVariable, earlier));
        Environment.SetEnvironmentVariable(SocketVariable, path);

        var agent = new SshAgent(host.Store, () => host.LentStore, confirms ? host.Confirmer : null, host.Log.Warn);
        var server = new SshServer(agent, AgentAddress.IsOwnPeer, SshSocket.Identify, host.Log.Warn);
        host.Log.Status($"Serving the keys below {SshEntries.Folder}. For ssh and git:\n  {Export(path)}");
        server.ServeAsync(listener, host.Stopping).GetAwaiter().GetResult();
    }

    private static void Install(Session session, UserService service, string? path, bool confirms)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw FoostoreException.Refused("--install needs systemd. Start 'foostore ssh agent' when you log in.");
        }

        RequireNamedStore(session);
        var listensAt = path ?? SshSocket.DefaultPath(session.StoreName);
        SshSocket.RequireShort(listensAt);
        string[] place = path is null ? [] : ["--socket", path];
        string[] asking = confirms ? ["--confirm"] : [];
        service.Install("foostore SSH agent", ["ssh", "agent", .. place, .. asking]);

        // The service has a runtime folder, even if this session lacks one.
        var below = $"{Path.GetFileName(RuntimeFolder.Current)}/{Path.GetFileName(listensAt)}";
        var export = path is null
            ? $"export {SocketVariable}=\"$XDG_RUNTIME_DIR\"/{ShellWords.Join(below)}"
            : Export(path);

        // 'enable --now' would leave an agent that runs with its old options, such as no --confirm.
        session.Messages.Status(
            $"Wrote {service.File}. To start it now and at each login:\n"
                + $"  systemctl --user daemon-reload && systemctl --user enable {service.Name}\n"
                + $"  systemctl --user restart {service.Name}\n"
                + $"Then put this in your shell's profile:\n  {export}"
        );
        DesktopPinentry.WarnIfMissing(session.Settings, session.Messages, confirms);
    }

    private static void Uninstall(Session session, UserService service) =>
        session.Messages.Status(
            service.Uninstall()
                ? $"Removed {service.File}. 'systemctl --user stop {service.Name}' ends an agent that still runs."
                : $"There is no {service.File}, so nothing was removed."
        );

    /// <summary>The default store may be cloned later, but a named one that is missing was mistyped.</summary>
    private static void RequireNamedStore(Session session)
    {
        if (session.StoreName is not null)
        {
            _ = session.Store;
        }
    }

    private static string Export(string path) => $"export {SocketVariable}={ShellWords.Join(path)}";
}
