namespace Foostore.Services.SecretItems;

/// <summary>Says once that a program fills the history. The log may be kept in clear, so it names no item.</summary>
internal sealed class ChurnWatch(Action<string> warn)
{
    private const int Many = 5;

    private readonly Dictionary<string, int> commits = [];
    private DateTimeOffset since;
    private bool hasWarned;

    public void NoteCommit(ItemCard changed)
    {
        var now = DateTimeOffset.UtcNow;
        if (now - since > TimeSpan.FromHours(1))
        {
            commits.Clear();
            since = now;
        }

        commits[changed.Id] = commits.GetValueOrDefault(changed.Id) + 1;
        if (commits[changed.Id] == Many && !hasWarned)
        {
            hasWarned = true;
            warn(
                $"A program has changed one item {Many} times within an hour, each time with a commit. "
                    + $"'foostore log' names it, and the setting '{DeviceRules.Setting}' keeps it out of the history."
            );
        }
    }
}
