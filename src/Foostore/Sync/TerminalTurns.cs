namespace Foostore.Sync;

/// <summary>
/// Starts calls to remotes. At a terminal each waits for the one before, so that two passphrase prompts do not
/// share it; but only for a moment unless that one is really prompting.
/// </summary>
internal sealed class TerminalTurns(ISyncDialogue dialogue, TimeSpan moment)
{
    private Task previous = Task.CompletedTask;

    public Task<T> Start<T>(Func<T> call)
    {
        var before = previous;
        var task = Task.Factory.StartNew(
            () =>
            {
                WaitForTurn(before);

                return call();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        previous = task;
        return task;
    }

    /// <summary>Yields until all calls have ended, or for a moment after the first unless one is prompting.</summary>
    public IEnumerable<Task> WaitForMost(Task[] calls)
    {
        if (calls.Length < 2)
        {
            yield break;
        }

        var all = Task.WhenAll(calls);
        yield return Task.WhenAny(calls);
        do
        {
            yield return Task.WhenAny(all, Task.Delay(moment));
        } while (!all.IsCompleted && dialogue.IsPrompting == true);
    }

    private void WaitForTurn(Task before)
    {
        while (!before.IsCompleted && dialogue.IsPrompting is not null)
        {
            var hasEnded = Task.WaitAny([before], moment) >= 0;
            if (hasEnded || dialogue.IsPrompting != true)
            {
                return;
            }
        }
    }
}
