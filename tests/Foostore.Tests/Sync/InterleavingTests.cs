using Foostore.Sync;

namespace Foostore.Tests.Sync;

public sealed class InterleavingTests
{
    private readonly List<string> ended = [];

    [Fact]
    public void Quick_jobs_go_in_turn()
    {
        IEnumerable<Task>[] jobs = [Job("first", Task.Delay(20)), Job("second", Task.CompletedTask)];

        new Interleaving(TimeSpan.FromMinutes(5), () => false).Run(jobs);

        Assert.Equal(["first", "second"], ended);
    }

    [Fact]
    public void A_job_that_hangs_holds_up_neither_an_earlier_nor_a_later_one()
    {
        var (slow, hanging) = (new TaskCompletionSource(), new TaskCompletionSource());
        IEnumerable<Task>[] jobs =
        [
            Job("slow", slow.Task, hanging.SetResult),
            Job("hanging", hanging.Task),
            Job("quick", Task.CompletedTask, slow.SetResult),
        ];

        new Interleaving(TimeSpan.FromMilliseconds(1), () => false).Run(jobs);

        Assert.Equal(["quick", "slow", "hanging"], ended);
    }

    private IEnumerable<Task> Job(string name, Task awaited, Action? then = null)
    {
        yield return awaited;
        ended.Add(name);
        then?.Invoke();
    }
}
