using System.Diagnostics;

namespace Foostore.Cli.Terminals;

/// <summary>
/// A counter on standard error, shown only on a terminal and only once the work has taken a moment.
/// Safe on several threads.
/// </summary>
internal sealed class Progress(Messages messages, string doing, int total) : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private int done;
    private bool isShown;

    public void Step()
    {
        Interruption.ThrowIfRequested();
        if (!messages.IsTerminal)
        {
            return;
        }

        lock (sinceShown)
        {
            done++;
            if (sinceShown.Elapsed >= Interval)
            {
                messages.Raw($"\r> {doing} {done:N0} of {total:N0}");
                isShown = true;
                sinceShown.Restart();
            }
        }
    }

    public void Dispose()
    {
        if (isShown)
        {
            messages.Raw("\r\e[K");
        }
    }
}
