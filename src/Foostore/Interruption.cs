namespace Foostore;

/// <summary>
/// Lets a process that outlives its commands stop the running one. Long work checks in wherever stopping is safe,
/// and ends by <see cref="OperationCanceledException"/>, so that its locks and files are released as after any error.
/// </summary>
internal static class Interruption
{
    private static volatile CancellationTokenSource? source;
    private static int postponements;

    /// <summary>Whether a request can come. If so, no wait may be endless.</summary>
    public static bool IsPossible => source is not null;

    public static bool IsRequested => source?.IsCancellationRequested == true;

    public static bool IsPostponed => Volatile.Read(ref postponements) > 0;

    public static CancellationToken Token => source?.Token ?? CancellationToken.None;

    /// <summary>Allows a request, and forgets any earlier one.</summary>
    public static void Expect() => source = new CancellationTokenSource();

    public static void StopExpecting() => source = null;

    public static void Request() => source?.Cancel();

    public static void ThrowIfRequested()
    {
        if (IsRequested && !IsPostponed)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>For steps that must not stop halfway. A request waits until the result is disposed.</summary>
    public static IDisposable Postpone()
    {
        Interlocked.Increment(ref postponements);
        return new Postponement(forgets: false);
    }

    /// <summary>For a time in which requests are meant for another program.</summary>
    public static IDisposable Ignore()
    {
        Interlocked.Increment(ref postponements);
        return new Postponement(forgets: true);
    }

    /// <summary>For work that cannot check in. A request leaves it to run out, so it must change nothing.</summary>
    public static void RunOrAbandon(Action compute)
    {
        if (!IsPossible)
        {
            compute();
            return;
        }

        Task.Run(compute).WaitAsync(Token).GetAwaiter().GetResult();
    }

    private sealed class Postponement(bool forgets) : IDisposable
    {
        public void Dispose()
        {
            if (forgets && IsPossible)
            {
                Expect();
            }

            Interlocked.Decrement(ref postponements);
        }
    }
}
