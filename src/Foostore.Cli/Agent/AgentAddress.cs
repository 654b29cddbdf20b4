using System.Net.Sockets;
using System.Text;
using Foostore.Age.Crypto;
using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Agent;

/// <summary>
/// Where the agent for one identity file listens: a socket in a folder that only this user can enter.
/// </summary>
internal sealed record AgentAddress(string SocketPath)
{
    /// <summary>The shortest limit among the systems, that of macOS.</summary>
    public const int LongestPath = 103;

    private const int PatienceMs = 1500;

    public UnixDomainSocketEndPoint EndPoint => new(SocketPath);

    public static AgentAddress For(string keyOrStorePath) => In(RuntimeFolder.Current, keyOrStorePath);

    /// <summary>Where <see cref="For"/> leads in this session, after a login, and with no variables.</summary>
    public static IEnumerable<AgentAddress> UsualFor(string keyPath)
    {
        if (OperatingSystem.IsWindows())
        {
            return [For(keyPath)];
        }

        string[] places = [$"/run/user/{Libc.UserId()}", Path.GetTempPath(), "/tmp"];
        return [For(keyPath), .. places.Select(place => In(RuntimeFolder.Below(place), keyPath))];
    }

    public static string Digest(string path)
    {
        Span<byte> hash = stackalloc byte[32];
        Primitives.Sha256(Encoding.UTF8.GetBytes(path), hash);
        return Convert.ToHexStringLower(hash[..8]);
    }

    /// <summary>The process at the other end. Known on Linux only.</summary>
    public static int? PeerProcess(Socket socket)
    {
        // SO_PEERCRED, whose first number is 0 for a process in another PID namespace.
        Span<byte> credentials = stackalloc byte[12];
        var isKnown = OperatingSystem.IsLinux() && socket.GetRawSocketOption(1, 17, credentials) >= 4;
        if (!isKnown)
        {
            return null;
        }

        var process = BitConverter.ToInt32(credentials);
        return process > 0 ? process : null;
    }

    /// <summary>
    /// Whether the other end runs as this user. Both ends ask, so that neither a key nor a PIN goes astray.
    /// </summary>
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
        return socket.GetRawSocketOption(level, option, credentials) >= 8
            && BitConverter.ToUInt32(credentials[4..]) == Libc.UserId();
    }

    public Socket Connect()
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.ReceiveTimeout = PatienceMs;
            socket.SendTimeout = PatienceMs;
            socket.Connect(EndPoint);
            return socket;
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>The answer to one request, or null if the other end is not this user's.</summary>
    public AgentMessage? Exchange(AgentMessage request)
    {
        if (PlainSocket.IsSupported)
        {
            using var plain = new PlainSocket();
            plain.Connect(SocketPath, PatienceMs);
            return plain.HasOwnPeer ? request.AnswerFrom(plain.Send, plain.Receive) : null;
        }

        using var socket = Connect();
        return IsOwnPeer(socket) ? request.AnswerFrom(frame => socket.Send(frame), socket.Receive) : null;
    }

    public void PrepareFolder()
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(SocketPath))!;
        if (!RuntimeFolder.TryMakePrivate(folder))
        {
            throw FoostoreException.Failed(
                $"{folder} is not a private folder, so the agent will not listen there. "
                    + "Remove it, or set XDG_RUNTIME_DIR."
            );
        }
    }

    private static AgentAddress In(string folder, string keyOrStorePath)
    {
        var name = $"agent-{Digest(keyOrStorePath)}";
        var path = Path.Combine(folder, name);
        var fits = Encoding.UTF8.GetByteCount(path) <= LongestPath;
        return new AgentAddress(fits ? path : Path.Combine(RuntimeFolder.Below("/tmp"), name));
    }
}
