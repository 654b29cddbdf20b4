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
                while (
                    !before.IsCompleted
                    && dialogue.IsPrompting is not null
                    && Task.WaitAny([before], moment) < 0
                    && dialogue.IsPrompting == true
                )
                {
                    continue;
                }

                return call();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        previous = task;
        return task;
    }
}
