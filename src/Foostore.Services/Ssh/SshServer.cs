using System.Net.Sockets;

namespace Foostore.Services.Ssh;

/// <summary>Takes clients from a listening socket, and keeps each one's troubles to itself.</summary>
/// <param name="isOwn">Whether a client runs as this user.</param>
internal sealed class SshServer(
    SshAgent agent,
    Func<Socket, bool> isOwn,
    Func<Socket, SshClient> identify,
    Action<string> warn
)
{
    private static readonly TimeSpan PauseWhenFull = TimeSpan.FromMilliseconds(200);

    public async Task ServeAsync(Socket listener, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                var socket = await listener.AcceptAsync(stopping);
                _ = Task.Run(() => ServeOneAsync(socket, stopping), CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                return;
            }
            catch (SocketException)
            {
                // Out of descriptors, until some client hangs up.
                await Task.Delay(PauseWhenFull, CancellationToken.None);
            }
        }
    }

    private async Task ServeOneAsync(Socket socket, CancellationToken stopping)
    {
        using var closing = socket;
        try
        {
            if (isOwn(socket))
            {
                var client = new Lazy<SshClient>(() => identify(socket));
                await new SshConnection(socket, agent, client).ServeAsync(stopping);
            }
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException)
        {
            // The client has gone, or has stalled for too long.
        }
        catch (Exception error)
        {
            warn($"A request ended in an unexpected {error.GetType().Name}.");
        }
    }
}
