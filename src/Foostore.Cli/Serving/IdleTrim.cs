namespace Foostore.Cli.Serving;

/// <summary>
/// Gives memory back once requests pause. The collector runs only when something is allocated, so an idle service
/// would keep its peak.
/// </summary>
internal sealed class IdleTrim : IDisposable
{
    private const long Worthwhile = 2 * 1024 * 1024;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private readonly Timer timer;
    private long allocatedBefore;

    public IdleTrim() => timer = new Timer(_ => Trim());

    public void NoteWork() => timer.Change(Pause, Timeout.InfiniteTimeSpan);

    public void Dispose() => timer.Dispose();

    private void Trim()
    {
        if (GC.GetTotalAllocatedBytes() - allocatedBefore >= Worthwhile)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            allocatedBefore = GC.GetTotalAllocatedBytes();
        }
    }
}
