using System.Net;
using System.Net.Sockets;

namespace Foostore.Cli.Tests.Fields;

/// <summary>An HTTP server on a free loopback port, which answers one request at a time.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly HttpListener listener = new();
    private readonly Task serving;

    public LoopbackServer(Action<HttpListenerRequest, HttpListenerResponse> answer)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Host = probe.LocalEndpoint.ToString()!;
        }

        listener.Prefixes.Add($"{Url}/");
        listener.Start();
        serving = Task.Run(async () =>
        {
            while (true)
            {
                var context = await listener.GetContextAsync();
                using var response = context.Response;
                answer(context.Request, response);
            }
        });
    }

    public string Host { get; }

    public string Url => $"http://{Host}";

    public void Dispose()
    {
        var fault = serving.Exception;
        listener.Close();
        Assert.Null(fault);
    }
}
