using System.Diagnostics;
using System.Net.Sockets;
using Foostore.Keys.Ssh;

namespace Foostore.Cli.Tests.Services;

/// <summary><c>foostore ssh agent</c>, made the agent of all that the device runs from now on.</summary>
internal sealed class RunningSshAgent : IDisposable
{
    private readonly Device device;
    private readonly Process process;

    public RunningSshAgent(Device device, params string[] options)
    {
        this.device = device;
        process = device.Start(["ssh", "agent", .. options]);
        Assert.StartsWith("> Serving", process.StandardError.ReadLine());
        Path = process.StandardError.ReadLine()!.Split('=', 2)[1].Trim('\'');
        device.Environment["SSH_AUTH_SOCK"] = Path;
    }

    public string Path { get; }

    /// <summary>The entries' names, as <c>ssh-add -l</c> gets them.</summary>
    public string[] Names() =>
        [
            .. device
                .Tool("ssh-add", "-l")
                .Lines.Select(line => line.Split(' '))
                .Where(words => words[1].StartsWith("SHA256:", StringComparison.Ordinal))
                .Select(words => words[2]),
        ];

    public Socket Connect()
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.ReceiveTimeout = 120_000;
        socket.Connect(new UnixDomainSocketEndPoint(Path));
        return socket;
    }

    public static void Send(Socket socket, params byte[] message) =>
        socket.Send(new SshWriter().Bytes(message).ToArray());

    public static byte[] Receive(Socket socket)
    {
        using var stream = new NetworkStream(socket);
        var head = new byte[4];
        stream.ReadExactly(head);
        var message = new byte[new SshReader(head).ReadNumber()];
        stream.ReadExactly(message);
        return message;
    }

    /// <summary>Ends it as a service manager would.</summary>
    public Outcome Stop()
    {
        device.Tool("kill", $"{process.Id}");
        return Programs.Finish(process, []);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
