using System.Buffers.Binary;
using System.Net.Sockets;
using Foostore.Keys.Ssh;

namespace Foostore.Services.Ssh;

/// <summary>One client's requests, in turn. It waits on no thread, so one that stalls costs little.</summary>
internal sealed class SshConnection(Socket socket, SshAgent agent, Lazy<SshClient> client)
{
    /// <summary>OpenSSH's own limit.</summary>
    public const int LongestMessage = 256 * 1024;

    /// <summary>For a message that has begun. Between messages a forwarded agent is silent for hours.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>The next message without its length, or null for one that is empty or too long.</summary>
    public static async Task<byte[]?> ReceiveAsync(Stream stream, CancellationToken stopping)
    {
        var head = new byte[sizeof(uint)];
        var begun = await stream.ReadAsync(head, stopping);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(Patience);
        async Task<bool> FillAsync(Memory<byte> part) =>
            await stream.ReadAtLeastAsync(part, part.Length, throwOnEndOfStream: false, deadline.Token) == part.Length;

        if (begun == 0 || !await FillAsync(head.AsMemory(begun)))
        {
            return null;
        }

        var length = BinaryPrimitives.ReadUInt32BigEndian(head);
        if (length is 0 or > LongestMessage)
        {
            return null;
        }

        var message = new byte[length];
        return await FillAsync(message) ? message : null;
    }

    public async Task ServeAsync(CancellationToken stopping)
    {
        await using var stream = new NetworkStream(socket);
        while (await ReceiveAsync(stream, stopping) is { } request)
        {
            using var over = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            var watching = Task.CompletedTask;
            var answer = await agent.AnswerAsync(request, client, () =>
            {
                watching = NoticeHangUpAsync(over);
                return over.Token;
            });
            await over.CancelAsync();
            await watching;
            await stream.WriteAsync(new SshWriter().Bytes(answer).ToArray(), stopping);
        }
    }

    private async Task NoticeHangUpAsync(CancellationTokenSource over)
    {
        try
        {
            if (await socket.ReceiveAsync(new byte[1], SocketFlags.Peek, over.Token) > 0)
            {
                return;
            }
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            // Either way, nobody waits for the question any more.
        }

        await over.CancelAsync();
    }
}
