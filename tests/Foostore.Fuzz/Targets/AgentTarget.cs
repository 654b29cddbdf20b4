using System.Net.Sockets;
using Foostore.Age.Crypto;
using Foostore.Cli.Agent;
using Foostore.Keys;
using static Foostore.Fuzz.Checks;

namespace Foostore.Fuzz.Targets;

internal sealed class AgentTarget : ITarget
{
    private const string Pin = "1234";
    private const int BytesAtATime = 7;

    private static readonly byte[] FileKey = [.. "sixteen bytes..."u8];
    private static readonly Lazy<AgentSecrets> Secrets = new(() =>
        new AgentSecrets(IdentityFile(), new DeviceKey([FixedKeys.X25519, FixedKeys.Hybrid]), Pin)
    );

    public string Name => "agent";

    public IEnumerable<byte[]> Seeds() =>
        new[]
        {
            AgentSecrets.Hello(IdentityFile(), Pin),
            AgentSecrets.Hello(IdentityFile(), null),
            new(AgentCode.Unwrap, AgentMessage.Encode(FixedKeys.X25519.Recipient.Wrap(FileKey))),
            new(AgentCode.Unwrap, AgentMessage.Encode(FixedKeys.Hybrid.Recipient.Wrap(FileKey))),
            new(AgentCode.Recipients, []),
            new(AgentCode.Stop, []),
        }.Select(request => request.ToFrame());

    public bool Run(byte[] input)
    {
        // A body whose length changed seldom fits its frame, so it is also tried as it stands.
        if (input is [_, _, var code, .. var body])
        {
            Answer(new AgentMessage((AgentCode)code, body));
        }

        if (Receive(input) is not { } request)
        {
            return false;
        }

        Require(input.AsSpan().StartsWith(request.ToFrame()));
        return Answer(request).Code == AgentCode.Yes;
    }

    private static KeyFile IdentityFile() =>
        KeyFile.Read("identity", new MemoryStream(FixedKeys.Line(FixedKeys.X25519)));

    private static AgentMessage Answer(AgentMessage request)
    {
        var answer = Secrets.Value.Answer(request);
        Require(
            answer.Body.AsSpan().IndexOf(FixedKeys.X25519.Secret) < 0
                && answer.Body.AsSpan().IndexOf("AGE-SECRET-KEY"u8) < 0
        );
        Require(answer.Code == AgentCode.Yes || answer.Body.Length == 0);
        Require((request.Code, answer.Code) != (AgentCode.Unwrap, AgentCode.Yes) || answer.Body.SequenceEqual(FileKey));
        Require(
            (request.Code, answer.Code) != (AgentCode.Hello, AgentCode.Yes)
                || Inputs.TextOf(request.Body[Primitives.HashSize..]) is "" or Pin
        );
        return answer;
    }

    private static AgentMessage? Receive(byte[] input)
    {
        using var bytes = new MemoryStream(input);
        try
        {
            return AgentMessage.Read(buffer => bytes.Read(buffer[..Math.Min(buffer.Length, BytesAtATime)]));
        }
        catch (SocketException)
        {
            // The message is cut short, and both ends hang up on that.
            return null;
        }
    }
}
