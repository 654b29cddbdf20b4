using System.Net.Sockets;
using System.Text;
using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Services.Ssh;

namespace Foostore.Cli.Serving;

/// <summary>Where the SSH agent listens, and who is at the other end.</summary>
internal static class SshSocket
{
    public static string DefaultPath(string? storeName) =>
        Path.Combine(RuntimeFolder.Current, storeName is null ? "ssh-agent" : $"ssh-agent.{storeName}");

    public static void RequireShort(string path)
    {
        if (Encoding.UTF8.GetByteCount(path) > AgentAddress.LongestPath)
        {
            throw FoostoreException.Refused(
                $"A socket's path has at most {AgentAddress.LongestPath} bytes, and {path} is longer. "
                    + "Give another with --socket."
            );
        }
    }

    /// <summary>Disposing the socket removes its file.</summary>
    public static Socket Listen(string path)
    {
        RequireShort(path);
        var address = new AgentAddress(path);
        if (Path.GetDirectoryName(path) == RuntimeFolder.Current)
        {
            address.PrepareFolder();
        }

        RemoveIfAbandoned(address);
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            listener.Bind(address.EndPoint);
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(path, PrivateFiles.FileMode);
            }

            listener.Listen();
            return listener;
        }
        catch (SocketException error)
        {
            listener.Dispose();
            var cause = Directory.Exists(Path.GetDirectoryName(path)) ? error.Message : "its folder does not exist";
            throw FoostoreException.Failed($"The SSH agent cannot listen at {path}: {cause}.", error);
        }
    }

    public static SshClient Identify(Socket client)
    {
        var process = AgentAddress.PeerProcess(client);
        var variables = ReadAbout(process, "environ")?.Split('\0') ?? [];
        bool Has(string name) => variables.Any(variable => variable.Split('=', 2) is [var key, not ""] && key == name);
        var program = ReadAbout(process, "comm")?.TrimEnd('\n');
        return new SshClient(program, Has(Unattended.Variable), Has(SyncChildren.Variable));
    }

    private static string? ReadAbout(int? process, string fact)
    {
        try
        {
            return process is null ? null : File.ReadAllText($"/proc/{process}/{fact}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>An agent that was killed leaves its socket. Nothing else is removed.</summary>
    private static void RemoveIfAbandoned(AgentAddress address)
    {
        var path = address.SocketPath;
        var found = FileStatus.Of(path);
        if (found.Kind == FileKind.Missing)
        {
            return;
        }

        if (found.Kind != FileKind.Special || found.IsPipeOrDevice)
        {
            throw FoostoreException.Refused($"{path} exists, and is no socket. Give another path with --socket.");
        }

        try
        {
            address.Connect().Dispose();
        }
        catch (SocketException error)
        {
            if (error.SocketErrorCode == SocketError.ConnectionRefused)
            {
                File.Delete(path);
                return;
            }
        }

        throw FoostoreException.Refused($"Another program listens at {path}. End it, or give another --socket.");
    }
}
