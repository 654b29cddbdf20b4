using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Foostore.Cli.Tests.Browser;

/// <summary>
/// A browser's proxy on loopback that passes nothing on. It answers for every host with the same few pages, so a test
/// can use any name and the browser reaches nobody else.
/// </summary>
internal sealed class PageProxy : IDisposable
{
    /// <summary>It stays when it is sent: the extension can miss a login if the page is left very quickly.</summary>
    private const string LoginForm = """
        <form action="/login" onsubmit="return false">
        <p><input id="user" name="username" type="text" size="30"> <p><input id="password" type="password" size="30">
        <p><button id="submit" type="submit">Sign in</button></form>
        """;

    private const string CodeForm = """
        <form><p><input id="code" name="totp" type="text" autocomplete="one-time-code" maxlength="6" size="30"></form>
        """;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public PageProxy()
    {
        listener.Start();
        OnOwnThread(Accept);
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public void Dispose() => listener.Dispose();

    private static string Response(string requestLine)
    {
        var form = requestLine.Split(' ', '?') switch
        {
            ["GET", var url, ..] when url.EndsWith("/login", StringComparison.Ordinal) => LoginForm,
            ["GET", var url, ..] when url.EndsWith("/code", StringComparison.Ordinal) => CodeForm,
            _ => null,
        };
        var start = form is null ? "404 Not Found" : "200 OK\r\nContent-Type: text/html";
        return $"HTTP/1.1 {start}\r\nConnection: close\r\n\r\n<!doctype html><body style='margin: 150px'>{form}";
    }

    /// <summary>Other tests may block all of the pool's threads. An error ends only the thread.</summary>
    private static void OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Answer(TcpClient client)
    {
        using (client)
        {
            using var reader = new StreamReader(client.GetStream());
            var requestLine = reader.ReadLine() ?? "";
            while (reader.ReadLine() is { Length: > 0 })
            {
                continue;
            }

            client.GetStream().Write(Encoding.UTF8.GetBytes(Response(requestLine)));
        }
    }

    private void Accept()
    {
        while (true)
        {
            var client = listener.AcceptTcpClient();
            OnOwnThread(() => Answer(client));
        }
    }
}
