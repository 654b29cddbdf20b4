using System.Buffers.Binary;
using System.Net.Sockets;
using System.Text;
using Foostore.Age;
using Foostore.Age.Crypto;

namespace Foostore.Cli.Agent;

/// <summary>
/// One message of the agent's protocol: two bytes of length, a code, and the rest. Each connection carries one request
/// and its answer.
/// </summary>
internal sealed record AgentMessage(AgentCode Code, byte[] Body)
{
    public static AgentMessage Yes(byte[]? body = null) => new(AgentCode.Yes, body ?? []);

    public static AgentMessage No { get; } = new(AgentCode.No, []);

    public static byte[] Encode(Stanza stanza) =>
        [.. Encoding.ASCII.GetBytes(string.Join(' ', stanza.Arguments.Prepend(stanza.Type)) + "\n"), .. stanza.Body];

    public static Stanza? DecodeStanza(ReadOnlySpan<byte> bytes)
    {
        var end = bytes.IndexOf((byte)'\n');
        if (end < 0)
        {
            return null;
        }

        var words = Encoding.ASCII.GetString(bytes[..end]).Split(' ');
        return new Stanza(words[0], words[1..], bytes[(end + 1)..].ToArray());
    }

    public static AgentMessage Receive(Socket socket) => Read(socket.Receive);

    /// <param name="receive">Fills the start of a buffer and gives the length, which is 0 at the end.</param>
    public static AgentMessage Read(Func<Span<byte>, int> receive)
    {
        Span<byte> head = stackalloc byte[3];
        Fill(receive, head);
        var body = new byte[BinaryPrimitives.ReadUInt16BigEndian(head)];
        Fill(receive, body);
        return new AgentMessage((AgentCode)head[2], body);
    }

    public byte[] ToFrame() => [(byte)(Body.Length >> 8), (byte)Body.Length, (byte)Code, .. Body];

    public void Send(Socket socket) => Write(frame => socket.Send(frame));

    public AgentMessage AnswerFrom(Action<byte[]> send, Func<Span<byte>, int> receive)
    {
        Write(send);
        return Read(receive);
    }

    private void Write(Action<byte[]> send)
    {
        if (Body.Length > ushort.MaxValue)
        {
            throw new SocketException((int)SocketError.MessageSize);
        }

        var frame = ToFrame();
        try
        {
            send(frame);
        }
        finally
        {
            Primitives.Wipe(frame);
        }
    }

    private static void Fill(Func<Span<byte>, int> receive, Span<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var read = receive(buffer);
            if (read <= 0)
            {
                throw new SocketException((int)SocketError.ConnectionReset);
            }

            buffer = buffer[read..];
        }
    }
}
