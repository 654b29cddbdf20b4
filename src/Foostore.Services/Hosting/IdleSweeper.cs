namespace Foostore.Services.Hosting;

/// <summary>
/// Hands unused memory back to the system once a service has gone quiet. An idle program never collects by itself, so
/// it would keep its largest size, and the text of its last answers.
/// </summary>
internal sealed class IdleSweeper : IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(500);

    private readonly Timer timer = new(_ =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true)
    );

    /// <summary>Sweeps once, when there has been no further call for a moment.</summary>
    public void NoteWork() => timer.Change(Quiet, Timeout.InfiniteTimeSpan);

    public void Dispose() => timer.Dispose();
}
