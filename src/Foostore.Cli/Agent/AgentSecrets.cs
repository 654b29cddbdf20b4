using System.Text;
using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Keys;

namespace Foostore.Cli.Agent;

/// <summary>
/// What an agent knows, and its answers. Of the PIN it keeps only a keyed hash, to check one without the cost of
/// scrypt.
/// </summary>
internal sealed class AgentSecrets : IAgentAnswers
{
    private const int HashLength = Primitives.HashSize;

    /// <summary>The identity file's digest, a random key, and the PIN's HMAC under it.</summary>
    private readonly SecretBuffer checks = new(3 * HashLength);
    private readonly DeviceKey key;
    private readonly bool knowsPin = true;

    /// <summary>Does not own the key. Without a PIN it cannot vouch for one.</summary>
    public AgentSecrets(KeyFile file, DeviceKey key, string? pin)
    {
        this.key = key;
        knowsPin = pin is not null;
        Primitives.Sha256(file.Content, checks.Span);
        Primitives.RandomBytes(PinKey);
        Primitives.HmacSha256(PinKey, KeyFile.PinBytes(pin ?? ""), PinTag);
    }

    /// <summary>In the agent's own process, from what <see cref="Export"/> gave.</summary>
    public AgentSecrets(ReadOnlySpan<byte> exported)
    {
        exported[..checks.Span.Length].CopyTo(checks.Span);
        key = new DeviceKey(IdentityFile.Parse(exported[checks.Span.Length..]));
    }

    private Span<byte> PinKey => checks.Span[HashLength..^HashLength];

    private Span<byte> PinTag => checks.Span[^HashLength..];

    public static AgentMessage Hello(KeyFile file, string? pin)
    {
        byte[] pinBytes = pin is null ? [] : KeyFile.PinBytes(pin);
        byte[] body = [.. new byte[HashLength], .. pinBytes];
        Primitives.Sha256(file.Content, body);
        return new AgentMessage(AgentCode.Hello, body);
    }

    public SecretBuffer Export()
    {
        using var text = key.ToText();
        var exported = new SecretBuffer(checks.Span.Length + text.Span.Length);
        checks.Span.CopyTo(exported.Span);
        text.Span.CopyTo(exported.Span[checks.Span.Length..]);
        return exported;
    }

    public AgentMessage Answer(AgentMessage request) =>
        request.Code switch
        {
            AgentCode.Hello when request.Body.AsSpan().StartsWith(checks.Span[..HashLength]) => CheckPin(
                request.Body.AsSpan(HashLength)
            ),
            AgentCode.Unwrap when AgentMessage.DecodeStanza(request.Body) is { } stanza => Unwrap(stanza),
            AgentCode.Recipients => AgentMessage.Yes(Encoding.ASCII.GetBytes(string.Join('\n', key.Recipients))),
            AgentCode.Stop => AgentMessage.Yes(),
            _ => AgentMessage.No,
        };

    public void Dispose() => checks.Dispose();

    /// <summary>For the agent's own process, whose key nobody else will wipe.</summary>
    public void WipeKey() => key.Dispose();

    private AgentMessage CheckPin(ReadOnlySpan<byte> pin)
    {
        Span<byte> tag = stackalloc byte[HashLength];
        Primitives.HmacSha256(PinKey, pin, tag);
        if (pin.IsEmpty)
        {
            return AgentMessage.Yes();
        }

        if (!knowsPin)
        {
            return AgentMessage.No;
        }

        var isRight = Primitives.FixedTimeEquals(tag, PinTag);
        return isRight ? AgentMessage.Yes() : new AgentMessage(AgentCode.WrongPin, []);
    }

    private AgentMessage Unwrap(Stanza stanza)
    {
        var fileKey = new byte[Header.FileKeySize];
        try
        {
            return key.TryUnwrap(stanza, fileKey) ? AgentMessage.Yes(fileKey) : AgentMessage.No;
        }
        catch (AgeException)
        {
            return AgentMessage.No;
        }
    }
}
