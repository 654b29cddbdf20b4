using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Git;
using Foostore.Sync;

namespace Foostore.Cli.Background;

/// <summary>Tells of work that the background sync was expected to send, and has not. It needs no key.</summary>
internal static class UnsentWork
{
    /// <summary>Set by a background sync that could not go on with the keys that it was handed.</summary>
    public static Marker PinWasNeeded(Repository repository) => new(repository.StatePath("pin-was-needed"));

    public static void Warn(Repository repository, IEnumerable<string> remotes, Messages messages, string cause)
    {
        var hasStaged = new SyncSchedule(repository).Staged.IsSet;
        var behind = remotes
            .Select(remote => RemoteState.Of(repository, remote))
            .Where(remote => hasStaged || !remote.HasEveryCommit)
            .Select(remote => remote.Name)
            .ToList();
        if (behind.Count > 0)
        {
            messages.Warn($"Some changes are not yet on {string.Join(", ", behind)}: {cause}");
        }
    }
}
