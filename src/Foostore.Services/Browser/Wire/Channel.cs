using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Foostore.Age.Crypto;

namespace Foostore.Services.Browser.Wire;

/// <summary>The keys of one exchange. They seal what follows, and prove nobody's identity.</summary>
internal sealed class Channel
{
    public const string KeyExchange = "change-public-keys";

    /// <summary>The extension goes by KeePassXC's version for the features that it may use.</summary>
    private const string Version = "2.7.10";

    private readonly CryptoBox box;
    private readonly byte[] ownKey;

    /// <param name="exchange">The request that opens it, which is in clear.</param>
    public Channel(Message exchange)
    {
        var failure = new RefusalException(ErrorCode.KeyExchangeFailed, "The extension's public key is not valid.");
        ClientKey = exchange["publicKey"].Bytes(CryptoBox.KeyLength) ?? throw failure;
        (var secret, ownKey) = CryptoBox.NewKeys();
        box = CryptoBox.Between(secret, ClientKey) ?? throw failure;
        Primitives.Wipe(secret);
    }

    public byte[] ClientKey { get; }

    /// <summary>The connection that the browser last proved here. It may have been revoked since.</summary>
    public (string Name, byte[] Key)? Proof { get; set; }

    public static byte[] NonceOf(Message envelope) =>
        envelope["nonce"].Bytes(CryptoBox.NonceLength)
        ?? throw new RefusalException(ErrorCode.Malformed, "The request has no valid nonce.");

    public static byte[] Error(string action, ErrorCode code, string text) =>
        Encode(
            new JsonObject
            {
                ["action"] = action,
                ["error"] = text,
                ["errorCode"] = ((int)code).ToString(CultureInfo.InvariantCulture),
            }
        );

    public static byte[] Encode(JsonNode json) => Encoding.UTF8.GetBytes(json.ToJsonString());

    public byte[] Greeting(byte[] nonce)
    {
        var greeting = new JsonObject { ["action"] = KeyExchange, ["publicKey"] = Convert.ToBase64String(ownKey) };
        return Encode(AsSuccess(greeting, CryptoBox.Next(nonce)));
    }

    /// <summary>Only the action inside is sealed. A reply has none there, so it cannot pass for a request.</summary>
    public Message Open(Message envelope)
    {
        if (envelope["message"].Bytes() is not { } boxed || box.Open(boxed, NonceOf(envelope)) is not { } plain)
        {
            throw new RefusalException(ErrorCode.CannotDecrypt, "The request cannot be decrypted.");
        }

        var request = Message.Parse(plain);
        Primitives.Wipe(plain);
        return request["action"].Text == envelope["action"].Text
            ? request
            : throw new RefusalException(ErrorCode.UnknownAction, "The request names two actions.");
    }

    public byte[] Seal(Message envelope, JsonObject answer)
    {
        var nonce = CryptoBox.Next(NonceOf(envelope));
        var plain = Encode(AsSuccess(answer, nonce));
        var boxed = box.Seal(plain, nonce);
        Primitives.Wipe(plain);

        var reply = Encode(
            new JsonObject
            {
                ["action"] = envelope["action"].Text,
                ["nonce"] = Convert.ToBase64String(nonce),
                ["message"] = Convert.ToBase64String(boxed),
            }
        );
        return reply.Length <= Frames.ReplyLimit
            ? reply
            : throw new RefusalException(ErrorCode.Unknown, "The answer is too large for a browser.");
    }

    private static JsonObject AsSuccess(JsonObject answer, byte[] nonce)
    {
        answer["version"] = Version;
        answer["success"] = "true";
        answer["nonce"] = Convert.ToBase64String(nonce);
        return answer;
    }
}
