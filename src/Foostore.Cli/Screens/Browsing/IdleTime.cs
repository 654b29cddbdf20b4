namespace Foostore.Cli.Screens.Browsing;

/// <summary>
/// The time since the last key. The wall clock counts a laptop's sleep, and the other one cannot be set back.
/// </summary>
internal sealed class IdleTime(TimeProvider clock, int agentMinutes)
{
    private DateTimeOffset lastByWall = clock.GetUtcNow();
    private long lastByTicks = clock.GetTimestamp();

    /// <summary>Whoever wants no agent gets the shortest time.</summary>
    public int Minutes { get; } = Math.Max(1, agentMinutes);

    public bool IsOver =>
        (clock.GetUtcNow() - lastByWall).TotalMinutes >= Minutes
        || clock.GetElapsedTime(lastByTicks).TotalMinutes >= Minutes;

    public void Restart()
    {
        lastByWall = clock.GetUtcNow();
        lastByTicks = clock.GetTimestamp();
    }
}
