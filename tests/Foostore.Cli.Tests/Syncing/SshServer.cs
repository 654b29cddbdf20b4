using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Foostore.Cli.Tests.Syncing;

/// <summary>A real sshd on loopback, with throwaway keys, that lets one device in.</summary>
internal sealed class SshServer : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Process daemon;
    private readonly int port;

    public SshServer(Device client)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        Array.ForEach(["host", "user"], key =>
            client.Tool("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder[key]).Succeeds()
        );
        if (Environment.IsPrivilegedProcess)
        {
            Directory.CreateDirectory("/run/sshd");
        }

        var settings = folder.Write(
            "sshd_config",
            $"""
            ListenAddress 127.0.0.1:{port}
            HostKey {folder["host"]}
            AuthorizedKeysFile {folder["user.pub"]}
            PidFile {folder["pid"]}
            SetEnv HOME={folder.Root}
            StrictModes no
            UsePAM no
            PasswordAuthentication no
            PermitUserRC no
            """
        );
        daemon = Programs.Start(
            folder.Root,
            client.Environment,
            Workspace.FindProgram("sshd")!,
            "-D",
            "-f",
            settings,
            "-E",
            folder["log"]
        );
        Programs.WaitUntil(() => File.Exists(folder["pid"]), "sshd to listen");
        folder.Write("known_hosts", $"[127.0.0.1]:{port} {File.ReadAllText(folder["host.pub"])}");
        client.Environment["GIT_SSH_COMMAND"] =
            $"ssh -F /dev/null -i {folder["user"]} -o IdentitiesOnly=yes -o BatchMode=yes "
            + $"-o UserKnownHostsFile={folder["known_hosts"]}";
    }

    private string[] AgentOptions =>
        ["-F/dev/null", "-oIdentityFile=none", "-oBatchMode=yes", $"-oUserKnownHostsFile={folder["known_hosts"]}"];

    public string Url(string path) => $"ssh://{Environment.UserName}@127.0.0.1:{port}{path}";

    /// <summary>From now on the client has no key file, and must get this key from an agent.</summary>
    public void AdmitOnly(Device client, string publicKey)
    {
        folder.Write("user.pub", publicKey + "\n");
        File.Delete(folder["user"]);
        client.Environment["GIT_SSH_COMMAND"] = $"ssh {string.Join(' ', AgentOptions)}";
    }

    /// <summary>Logs in through an agent.</summary>
    public Outcome Run(Device client, string command, params string[] options) =>
        client.Tool("ssh", [.. AgentOptions, .. options, "-p", $"{port}", "127.0.0.1", command]);

    public void Dispose()
    {
        daemon.Kill(entireProcessTree: true);
        daemon.WaitForExit();
        daemon.Dispose();
        folder.Dispose();
    }
}
