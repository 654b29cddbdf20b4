namespace Foostore.Sync;

/// <summary>
/// Runs jobs on this thread, each of which yields what it waits for. They go in turn while they are quick, so that
/// their messages do not mix. One that takes longer lets the next begin, and goes on beside it.
/// </summary>
/// <param name="isPrompting">While a person is being asked, no job begins.</param>
internal sealed class Interleaving(TimeSpan headStart, Func<bool> isPrompting)
{
    private readonly List<IEnumerator<Task>> running = [];

    public static void RunAlone(IEnumerable<Task> job)
    {
        foreach (var awaited in job)
        {
            Task.WaitAny(awaited);
        }
    }

    public void Run(IEnumerable<IEnumerable<Task>> jobs)
    {
        try
        {
            foreach (var job in jobs)
            {
                var steps = job.GetEnumerator();
                running.Add(steps);
                Advance(steps);
                do
                {
                    var over = Task.Delay(headStart);
                    while (running.Contains(steps) && !over.IsCompleted)
                    {
                        AdvanceOne(over);
                    }
                } while (running.Contains(steps) && isPrompting());
            }

            while (running.Count > 0)
            {
                AdvanceOne();
            }
        }
        finally
        {
            running.ForEach(steps => steps.Dispose());
        }
    }

    private void AdvanceOne(params Task[] alarms)
    {
        Task[] awaited = [.. running.Select(steps => steps.Current), .. alarms];
        Task.WaitAny(awaited);
        if (running.Find(steps => steps.Current.IsCompleted) is { } ready)
        {
            Advance(ready);
        }
    }

    private void Advance(IEnumerator<Task> steps)
    {
        if (!steps.MoveNext())
        {
            running.Remove(steps);
            steps.Dispose();
        }
    }
}
