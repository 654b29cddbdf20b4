using System.Net.Sockets;
using System.Text;
using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Format;
using Foostore.Keys;

namespace Foostore.Cli.Agent;

/// <summary>
/// The identity as the agent serves it. If the agent ends or hangs meanwhile, it falls back to the PIN.
/// </summary>
internal sealed class AgentKey(AgentAddress address, Func<DeviceKey> unlockHere) : IDeviceKey
{
    private DeviceKey? fallback;

    public IReadOnlyList<string> Recipients =>
        AskUnlessGone(new AgentMessage(AgentCode.Recipients, [])) is { } answer
            ? Encoding.ASCII.GetString(answer.Body).Split('\n')
            : Fallback.Recipients;

    /// <summary>When the agent ends, if it tells.</summary>
    public DateTimeOffset? End =>
        Ask(address, new AgentMessage(AgentCode.End, [])) is { Code: AgentCode.Yes, Body.Length: sizeof(long) } answer
            ? DateTimeOffset.FromUnixTimeSeconds(BitConverter.ToInt64(answer.Body))
            : null;

    private DeviceKey Fallback => fallback ??= unlockHere();

    /// <summary>
    /// Null unless an agent holds this very file's key. A PIN that is given must be right all the same.
    /// </summary>
    public static AgentKey? TryConnect(AgentFinder agent, KeyFile file, string? pin, Func<DeviceKey> unlockHere)
    {
        foreach (var address in agent.Candidates())
        {
            switch (Ask(address, AgentSecrets.Hello(file, pin))?.Code)
            {
                case AgentCode.Yes:
                    return new AgentKey(address, unlockHere);
                case AgentCode.WrongPin:
                    throw KeyFile.WrongPin();
            }
        }

        return null;
    }

    /// <summary>The answer, or null if no agent of this user gives one in time.</summary>
    public static AgentMessage? Ask(AgentAddress address, AgentMessage request) =>
        IfListening(address, () => address.Exchange(request));

    /// <summary>Wakes a server that is waiting for a client.</summary>
    public static void Knock(AgentAddress address) => IfListening(address, () =>
        {
            address.Connect().Dispose();
            return null;
        });

    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
    {
        if (AskUnlessGone(new AgentMessage(AgentCode.Unwrap, AgentMessage.Encode(stanza))) is not { } answer)
        {
            return Fallback.TryUnwrap(stanza, fileKey);
        }

        var isOpen =
            answer is { Code: AgentCode.Yes, Body.Length: Header.FileKeySize }
            && answer.Body.AsSpan().TryCopyTo(fileKey);
        Primitives.Wipe(answer.Body);
        return isOpen;
    }

    public void Dispose() => fallback?.Dispose();

    private static AgentMessage? IfListening(AgentAddress address, Func<AgentMessage?> talk)
    {
        if (!File.Exists(address.SocketPath))
        {
            return null;
        }

        try
        {
            return talk();
        }
        catch (SocketException)
        {
            return null;
        }
    }

    private AgentMessage? AskUnlessGone(AgentMessage request) => fallback is null ? Ask(address, request) : null;
}
