using System.Net.Sockets;
using System.Text;
using Foostore.Age;
using Foostore.Cli.Configuration;
using Foostore.Files;

namespace Foostore.Cli.Agent;

/// <summary>Where the agent for one identity file listens: a socket in a folder that only this user can enter.</summary>
internal sealed record AgentAddress(string SocketPath)
{
    /// <summary>The shortest limit among the systems, that of macOS.</summary>
    private const int LongestPath = 103;

    public UnixDomainSocketEndPoint EndPoint => new(SocketPath);

    public static AgentAddress For(string keyOrStorePath)
    {
        Span<byte> hash = stackalloc byte[32];
        Primitives.Sha256(Encoding.UTF8.GetBytes(keyOrStorePath), hash);
        var name = $"agent-{Convert.ToHexStringLower(hash[..8])}";
        var own = OperatingSystem.IsWindows() ? "foostore" : $"foostore-{Libc.UserId()}";
        var runtime = UserFolders.Variable("XDG_RUNTIME_DIR");
        var path = Path.Combine(Directory.Exists(runtime) ? runtime : Path.GetTempPath(), own, name);
        return new AgentAddress(Encoding.UTF8.GetByteCount(path) <= LongestPath ? path : Path.Combine("/tmp", own, name));
    }

    /// <summary>Whether the other end runs as this user. Both ends ask, so that neither a key nor a PIN goes astray.</summary>
    public static bool IsOwnPeer(Socket socket)
    {
        if (OperatingSystem.IsWindows())
        {
            // There the access rules of the user's temporary folder are the only guard.
            return true;
        }

        // SO_PEERCRED on Linux, LOCAL_PEERCRED on macOS; in both, the user is the second number.
        Span<byte> credentials = stackalloc byte[128];
        var (level, option) = OperatingSystem.IsMacOS() ? (0, 1) : (1, 17);
        return socket.GetRawSocketOption(level, option, credentials) >= 8 && BitConverter.ToUInt32(credentials[4..]) == Libc.UserId();
    }

    public void PrepareFolder()
    {
        var folder = new DirectoryInfo(Path.GetDirectoryName(SocketPath)!);
        PrivateFiles.CreateFolder(folder.FullName);
        if (!OperatingSystem.IsWindows() && (folder.LinkTarget is not null || (folder.UnixFileMode & ~UnixFileMode.SetGroup) != PrivateFiles.FolderMode))
        {
            throw FoostoreException.Failed($"{folder.FullName} is not a private folder, so the agent will not listen there. Remove it, or set XDG_RUNTIME_DIR.");
        }
    }
}
