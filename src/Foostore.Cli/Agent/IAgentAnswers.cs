namespace Foostore.Cli.Agent;

/// <summary>What an <see cref="AgentServer"/> serves. Disposing it wipes what it holds.</summary>
internal interface IAgentAnswers : IDisposable
{
    AgentMessage Answer(AgentMessage request);
}
