using System.Runtime.ExceptionServices;

namespace Foostore;

/// <summary>Spreads work over the cores, once there is enough of it to pay for the threads.</summary>
internal static class Work
{
    private const int WorthThreads = 16;

    /// <summary>Throws the first failure as it is, not wrapped.</summary>
    public static void ForEach(int count, Action<int> step)
    {
        void StepUnlessInterrupted(int index)
        {
            Interruption.ThrowIfRequested();
            step(index);
        }

        if (count < WorthThreads)
        {
            for (var index = 0; index < count; index++)
            {
                StepUnlessInterrupted(index);
            }

            return;
        }

        try
        {
            // Each thread may hold an entry in memory, so their number is bounded.
            var options = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, 8) };
            Parallel.For(0, count, options, StepUnlessInterrupted);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    public static void ForEach<T>(IReadOnlyList<T> items, Action<T> step) =>
        ForEach(items.Count, index => step(items[index]));

    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        ForEach(items.Count, index => results[index] = map(items[index]));
        return results;
    }
}
