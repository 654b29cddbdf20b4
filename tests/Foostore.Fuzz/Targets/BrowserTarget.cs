using System.Text.Json.Nodes;
using Foostore.Entries;
using Foostore.Entries.Passkeys;
using Foostore.Services.Browser;
using Foostore.Services.Browser.Logins;
using Foostore.Services.Browser.WebAuthn;
using Foostore.Services.Browser.Wire;
using Foostore.Services.Hosting;
using Foostore.Stores;
using static Foostore.Fuzz.Checks;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>
/// The first byte chooses the host's raw input, a request that is then sealed for it, a page with an entry, or an entry
/// with a passkey.
/// </summary>
internal sealed class BrowserTarget : ITarget
{
    private const string Challenge = "\"challenge\":\"AAECAwQFBgcICQoLDA0ODw\"";
    private const string Nonce = "AAECAwQFBgcICQoLDA0ODxAREhMUFRYX";
    private const string Key = "CQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=";
    private const string Keys = $$"""  "keys":[{"id":"fuzz","key":"{{Key}}"}]""";

    private Connections? connections;

    public string Name => "browser";

    public IEnumerable<byte[]> Seeds() =>
        [
            [
                (byte)'f',
                .. Framed(Greeting(Key)),
                .. Framed(Bytes($$"""{"action":"a","nonce":"{{Nonce}}","message":"AAAA"}""")),
            ],
            Tagged('s', $$"""{"action":"test-associate","id":"fuzz","key":"{{Key}}"}"""),
            Tagged('s', $$"""{"action":"get-logins","url":"https://a.example:8443/b",{{Keys}}}"""),
            Tagged(
                's',
                $$"""{"action":"set-login","url":"http://[::1]","login":"u\n","password":"\u00e9","uuid":"0",{{Keys}}}"""
            ),
            Tagged(
                's',
                $$"""{"action":"passkeys-register","origin":"https://b.a.example","publicKey":{{{Challenge}},"timeout":9,"""
                    + """ "rp":{"id":"a.example"},"user":{"id":"AQ","name":"u"},"""
                    + $$""" "pubKeyCredParams":[{"type":"public-key","alg":-8}]},{{Keys}}}"""
            ),
            Tagged(
                's',
                $$"""{"action":"passkeys-get","origin":"http://localhost:1","publicKey":{{{Challenge}},"""
                    + $$""" "allowCredentials":[{"id":"AQ"}]},{{Keys}}}"""
            ),
            Join("lhttps://www.a.example/", "password: p\nusername: u\nurl: a.example\notp: GEZDGNBVGY3TQOJQ\n"),
            [(byte)'p', .. WithKey([.. Convert.FromHexString("302E020100300506032B657004220420"), .. new byte[32]])],
        ];

    public bool Run(byte[] input) =>
        input switch
        {
            [(byte)'f', .. var frames] => Serve(_ => [frames]).Count > 0,
            [(byte)'s', .. var request] => AnswersSealed(request),
            [(byte)'l', .. var parts] => Offers(TextOf(Part(parts, 0)), Part(parts, 1)),
            [(byte)'p', .. var content] => Signs(content),
            _ => false,
        };

    private static byte[] Framed(byte[] message) => [.. BitConverter.GetBytes(message.Length), .. message];

    private static byte[] Greeting(string key) =>
        Bytes($$"""{"action":"change-public-keys","publicKey":"{{key}}","nonce":"{{Nonce}}"}""");

    private static byte[] WithKey(byte[] pkcs8) =>
        new Passkey
        {
            RelyingParty = "a.example",
            Username = "u",
            CredentialId = [1],
            UserHandle = [2],
            PrivateKeyPem = Passkey.Pem(pkcs8),
        }.ToContent();

    private static bool Offers(string url, byte[] content)
    {
        try
        {
            var page = new Page(url);
            var login = PageLogin.For(page, new Entry("login", "0", MarkedBinary: false), content, sharedFolder: null);
            var name = $"web/{page.Site.Host}/{NameParts.Of(TextOf(content))}";
            Require(EntryName.Parse(name).Split('/').Length == 3);
            Require(
                login is null || (string?)JsonNode.Parse(Channel.Encode(login.ToJson()))!["password"] == login.Password
            );
            return login is not null;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    private static bool Signs(byte[] content) =>
        Passkey.Read(content) is { } passkey && Signature.Of([1], passkey.PrivateKeyPem) is not null;

    private static List<JsonNode> Replies(MemoryStream output) =>
        [.. Frames.Read(new MemoryStream(output.ToArray())).Select(frame => JsonNode.Parse(frame.Bytes)!)];

    private bool AnswersSealed(byte[] request)
    {
        IEnumerable<byte[]> Inputs(MemoryStream output)
        {
            var (secret, known) = CryptoBox.NewKeys();
            yield return Framed(Greeting(Convert.ToBase64String(known)));

            var box = CryptoBox.Between(secret, Convert.FromBase64String((string)Replies(output)[0]["publicKey"]!))!;
            var nonce = new byte[CryptoBox.NonceLength];
            var envelope = new JsonObject
            {
                ["action"] = Message.ActionAtStart(request),
                ["nonce"] = Convert.ToBase64String(nonce),
                ["message"] = Convert.ToBase64String(box.Seal(request, nonce)),
            };
            yield return Framed(Channel.Encode(envelope));
        }

        var replies = Serve(Inputs);
        Require(replies.Count == 2);
        return (string?)replies[1]["errorCode"] is null or "1";
    }

    private List<JsonNode> Serve(Func<MemoryStream, IEnumerable<byte[]>> inputs)
    {
        using var output = new MemoryStream();
        var desk = new Desk();
        using (var host = new BrowserHost(desk, desk, connections ??= Connect(), "fuzz", null, output, _ => { }))
        {
            foreach (var input in inputs(output))
            {
                host.Serve(new MemoryStream(input));
            }
        }

        // The host turns any fault into this error, which nothing else here can cause.
        var replies = Replies(output);
        Require(!replies.Exists(reply => (string?)reply["errorCode"] == "0"));
        return replies;
    }

    private static Connections Connect()
    {
        var known = new Connections(Path.Combine(AppContext.BaseDirectory, "connected"));
        if (!known.Has("fuzz", Convert.FromBase64String(Key)))
        {
            known.Add("fuzz", Convert.FromBase64String(Key));
        }

        return known;
    }

    /// <summary>Its user says yes to a passkey, and its store is locked just as it is needed.</summary>
    private sealed class Desk : IServedStore, IConfirmer
    {
        public event Action? Locked
        {
            add { }
            remove { }
        }

        public event Action? Unlocked
        {
            add { }
            remove { }
        }

        public bool Exists => true;

        public bool IsUnlocked => true;

        public ServedStamp? Stamp => null;

        public Task<bool> ConfirmAsync(string question, CancellationToken withdrawn = default)
        {
            Require(question.Split('\n').Length == 3);
            return Task.FromResult(question.StartsWith("Make", StringComparison.Ordinal));
        }

        public Task<bool> UnlockAsync() => Task.FromResult(true);

        public void Lock() { }

        public T Read<T>(Func<IStore, T> work) => throw FoostoreException.Locked("Locked.");

        public T Write<T>(Func<IStore, T> work) => Read(work);
    }
}
