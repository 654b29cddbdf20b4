using System.Text;
using Foostore.Age.Crypto;

namespace Foostore.Cli.Agent;

/// <summary>
/// A classic store's PIN, lent for the length of a sync. The password of the store's own remote may be in
/// the store, and the helper that git starts for it inherits no PIN.
/// </summary>
internal sealed class LentPin(string pin) : IAgentAnswers
{
    private readonly SecretBuffer bytes = new(Encoding.UTF8.GetBytes(pin));

    public static string? Borrow(AgentAddress address) =>
        AgentKey.Ask(address, new AgentMessage(AgentCode.ClassicPin, [])) is { Code: AgentCode.Yes } answer
            ? Encoding.UTF8.GetString(answer.Body)
            : null;

    public AgentMessage Answer(AgentMessage request) =>
        request.Code == AgentCode.ClassicPin ? AgentMessage.Yes(bytes.Span.ToArray()) : AgentMessage.No;

    public void Dispose() => bytes.Dispose();
}
