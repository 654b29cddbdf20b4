using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Foostore.Services.Browser.Wire;

namespace Foostore.Cli.Tests.Browser;

/// <summary>Starts the host as a browser does, by its manifest, and speaks to it as the extension does.</summary>
internal sealed class StandInExtension : IDisposable
{
    public const string FirefoxManifest = ".mozilla/native-messaging-hosts/org.keepassxc.keepassxc_browser.json";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly BlockingCollection<JsonNode> replies = [];
    private readonly ConcurrentQueue<string> news = new();
    private readonly Process host;
    private readonly Thread listener;
    private readonly Task<string> log;
    private readonly byte[] publicKey;
    private readonly CryptoBox box;

    public StandInExtension(Device device)
    {
        var manifest = device.Home[FirefoxManifest];
        var path = (string)JsonNode.Parse(File.ReadAllText(manifest))!["path"]!;
        host = Programs.Start(device.Home.Root, device.Environment, path, manifest, "keepassxc-browser@keepassxc.org");
        log = host.StandardError.ReadToEndAsync();
        listener = new Thread(Listen) { IsBackground = true };
        listener.Start();

        (var secret, publicKey) = CryptoBox.NewKeys();
        Greeting = Channel.Encode(
            new JsonObject
            {
                ["action"] = "change-public-keys",
                ["publicKey"] = Convert.ToBase64String(publicKey),
                ["nonce"] = Random(CryptoBox.NonceLength),
            }
        );
        box = CryptoBox.Between(secret, Convert.FromBase64String((string)Exchange(Greeting)["publicKey"]!))!;
    }

    public byte[] Greeting { get; }

    public string Id { get; set; } = "";

    public string Key { get; set; } = Random(CryptoBox.KeyLength);

    public JsonArray Keys => new(new JsonObject { ["id"] = Id, ["key"] = Key });

    public static int CodeOf(JsonNode reply) => int.Parse((string)reply["errorCode"]!, provider: null);

    public JsonNode Associate()
    {
        var reply = Ask("associate", new() { ["key"] = Convert.ToBase64String(publicKey), ["idKey"] = Key });
        Id = (string?)reply["id"] ?? Id;
        return reply;
    }

    public JsonNode Logins(string url) => Ask("get-logins", new() { ["url"] = url, ["keys"] = Keys });

    /// <summary>One member of each login that the page gets.</summary>
    public string[] Offered(string url, string member = "name") =>
        [.. Logins(url)["entries"]?.AsArray().Select(entry => (string)entry![member]!) ?? []];

    public JsonNode Save(string url, string user, string password, string? uuid = null) =>
        Ask("set-login", Login(url, user, password, uuid));

    public JsonObject Login(string url, string user, string password, string? uuid = null) =>
        new()
        {
            ["id"] = Id,
            ["url"] = url,
            ["login"] = user,
            ["password"] = password,
            ["uuid"] = uuid,
        };

    public JsonNode Ask(string action, JsonObject? request = null) => Exchange(Seal(action, request));

    public byte[] Seal(string action, JsonObject? request = null, bool triggersUnlock = false)
    {
        request ??= [];
        request.TryAdd("action", action);
        var nonce = RandomNumberGenerator.GetBytes(CryptoBox.NonceLength);
        return Channel.Encode(
            new JsonObject
            {
                ["action"] = action,
                ["message"] = Convert.ToBase64String(box.Seal(Channel.Encode(request), nonce)),
                ["nonce"] = Convert.ToBase64String(nonce),
                ["triggerUnlock"] = triggersUnlock ? "true" : null,
            }
        );
    }

    public JsonNode Exchange(byte[] message)
    {
        Send(message);
        return Receive();
    }

    public void Send(byte[] message) => Frames.Write(host.StandardInput.BaseStream, message);

    /// <summary>The next reply: what is inside, if it is sealed.</summary>
    public JsonNode Receive()
    {
        Assert.True(replies.TryTake(out var reply, Patience), log.IsCompleted ? log.Result : "There was no reply.");
        if ((string?)reply["message"] is not { } boxed)
        {
            return reply;
        }

        return JsonNode.Parse(
            box.Open(Convert.FromBase64String(boxed), Convert.FromBase64String((string)reply["nonce"]!))
        )!;
    }

    public void WaitForNews(string action) =>
        Programs.WaitUntil(() => news.TryDequeue(out var next) && next == action, action);

    /// <summary>Ends the input, as a browser that closes does.</summary>
    public void Dispose()
    {
        host.StandardInput.Close();
        var hasEnded = host.WaitForExit(Patience);
        if (!hasEnded)
        {
            host.Kill(entireProcessTree: true);
        }

        listener.Join();
        Assert.True(hasEnded && host.ExitCode == 0, "The host did not end well with its input.");
        Assert.DoesNotContain("Unexpected", log.Result);
        host.Dispose();
        replies.Dispose();
    }

    private static string Random(int length) => Convert.ToBase64String(RandomNumberGenerator.GetBytes(length));

    private void Listen()
    {
        var output = host.StandardOutput.BaseStream;
        var length = new byte[sizeof(int)];
        while (output.ReadAtLeast(length, length.Length, throwOnEndOfStream: false) == length.Length)
        {
            var bytes = new byte[BitConverter.ToInt32(length)];
            output.ReadExactly(bytes);
            var message = JsonNode.Parse(bytes)!;
            if ((string?)message["action"] is ("database-locked" or "database-unlocked") and var action)
            {
                news.Enqueue(action);
            }
            else
            {
                replies.Add(message);
            }
        }

        replies.CompleteAdding();
    }
}
