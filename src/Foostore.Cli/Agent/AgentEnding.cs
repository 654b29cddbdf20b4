namespace Foostore.Cli.Agent;

/// <summary>What came of stopping an agent. Of several, the last in this order counts.</summary>
internal enum AgentEnding
{
    NoneRan,
    Ended,
    StillRuns,
}
