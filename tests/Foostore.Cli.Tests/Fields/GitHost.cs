using System.Net;
using System.Text;

namespace Foostore.Cli.Tests.Fields;

/// <summary>
/// One empty repository behind the real <c>git http-backend</c>, for the user alice with her password only.
/// </summary>
internal sealed class GitHost : IDisposable
{
    public const string Password = "p@ss: w0rd";

    private readonly TempFolder folder = new();
    private readonly LoopbackServer server;

    public GitHost()
    {
        Git("init", "--bare", "--initial-branch=main");
        server = new LoopbackServer(Answer);
    }

    public string Host => server.Host;

    public string Url => $"{server.Url}/repo.git";

    public Outcome Git(params string[] arguments) =>
        Programs.Run(folder.Root, "git", ["--git-dir=repo.git", .. arguments]).Succeeds();

    public void Dispose()
    {
        server.Dispose();
        folder.Dispose();
    }

    private void Answer(HttpListenerRequest request, HttpListenerResponse response)
    {
        using var body = new MemoryStream();
        request.InputStream.CopyTo(body);
        if (
            request.Headers["Authorization"]
            != $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"alice:{Password}"))}"
        )
        {
            response.StatusCode = 401;
            response.AddHeader("WWW-Authenticate", "Basic realm=\"git\"");
            return;
        }

        var environment = new Dictionary<string, string>(Programs.CleanEnvironment(folder.Root))
        {
            ["GIT_PROJECT_ROOT"] = folder.Root,
            ["GIT_HTTP_EXPORT_ALL"] = "1",
            ["REMOTE_USER"] = "alice",
            ["REQUEST_METHOD"] = request.HttpMethod,
            ["PATH_INFO"] = request.Url!.AbsolutePath,
            ["QUERY_STRING"] = request.Url.Query.TrimStart('?'),
            ["CONTENT_TYPE"] = request.ContentType ?? "",
            ["HTTP_CONTENT_ENCODING"] = request.Headers["Content-Encoding"] ?? "",
        };
        var reply = Programs.Run(folder.Root, environment, body.ToArray(), "git", "http-backend").Bytes;
        var headersEnd = reply.AsSpan().IndexOf("\r\n\r\n"u8);
        response.ContentType = Encoding
            .ASCII.GetString(reply, 0, headersEnd)
            .Split("\r\n")
            .Select(line => line.Split(": "))
            .FirstOrDefault(header => header[0] == "Content-Type")
            ?[1];
        response.OutputStream.Write(reply.AsSpan(headersEnd + 4));
    }
}
