using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using Foostore.Files;

namespace Foostore.Cli.Agent;

/// <summary>
/// A client's Unix socket, by Linux's own calls. The first <see cref="Socket"/> of a process starts a thread and
/// probes the network stack, which a command that only asks the agent need not pay for.
/// </summary>
internal sealed partial class PlainSocket : IDisposable
{
    private const int UnixFamily = 1;
    private const int StreamClosedOnExec = 0x80001;
    private const int SocketLevel = 1;
    private const int PeerCredentials = 17;
    private const int ReceiveTimeout = 20;
    private const int SendTimeout = 21;
    private const int NoSignal = 0x4000;

    private readonly int descriptor = Checked(() => Create(UnixFamily, StreamClosedOnExec, 0));

    /// <summary>The numbers above, and the layout of a time-out, hold for these.</summary>
    public static bool IsSupported =>
        OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64;

    public bool HasOwnPeer
    {
        get
        {
            // The process, the user and the group.
            Span<uint> credentials = stackalloc uint[3];
            var length = credentials.Length * sizeof(uint);
            return GetOption(descriptor, SocketLevel, PeerCredentials, credentials, ref length) == 0
                && credentials[1] == Libc.UserId();
        }
    }

    public void Connect(string path, int patienceMs)
    {
        long[] time = [patienceMs / 1000, patienceMs % 1000 * 1000];
        byte[] address = [.. BitConverter.GetBytes((ushort)UnixFamily), .. Encoding.UTF8.GetBytes(path), 0];
        Checked(() => SetOption(descriptor, SocketLevel, ReceiveTimeout, time, time.Length * sizeof(long)));
        Checked(() => SetOption(descriptor, SocketLevel, SendTimeout, time, time.Length * sizeof(long)));
        Checked(() => ConnectTo(descriptor, address, address.Length));
    }

    public void Send(byte[] bytes)
    {
        for (var sent = 0; sent < bytes.Length; )
        {
            sent += Checked(() => (int)SendSome(descriptor, bytes.AsSpan(sent), bytes.Length - sent, NoSignal));
        }
    }

    /// <summary>The length that was read: 0 at the end, and less after a failure or a time-out.</summary>
    public int Receive(Span<byte> buffer)
    {
        while (true)
        {
            var read = (int)ReceiveSome(descriptor, buffer, buffer.Length, 0);
            if (!WasInterrupted(read))
            {
                return read;
            }
        }
    }

    public void Dispose() => _ = Libc.Close(descriptor);

    private static bool WasInterrupted(int result) => result < 0 && Marshal.GetLastPInvokeError() == Libc.Interrupted;

    private static int Checked(Func<int> call)
    {
        var result = call();
        while (WasInterrupted(result))
        {
            result = call();
        }

        return result >= 0 ? result : throw new SocketException();
    }

    [LibraryImport("libc", EntryPoint = "socket", SetLastError = true)]
    private static partial int Create(int family, int kind, int protocol);

    [LibraryImport("libc", EntryPoint = "connect", SetLastError = true)]
    private static partial int ConnectTo(int socket, ReadOnlySpan<byte> address, int length);

    [LibraryImport("libc", EntryPoint = "setsockopt", SetLastError = true)]
    private static partial int SetOption(int socket, int level, int option, ReadOnlySpan<long> value, int length);

    [LibraryImport("libc", EntryPoint = "getsockopt", SetLastError = true)]
    private static partial int GetOption(int socket, int level, int option, Span<uint> value, ref int length);

    [LibraryImport("libc", EntryPoint = "send", SetLastError = true)]
    private static partial nint SendSome(int socket, ReadOnlySpan<byte> bytes, nint length, int flags);

    [LibraryImport("libc", EntryPoint = "recv", SetLastError = true)]
    private static partial nint ReceiveSome(int socket, Span<byte> buffer, nint length, int flags);
}
