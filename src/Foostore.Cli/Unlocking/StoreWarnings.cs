using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Git;
using Foostore.Stores;

namespace Foostore.Cli.Unlocking;

/// <summary>Warns of what works today and would strand the store's owner later.</summary>
internal sealed class StoreWarnings(Settings settings, Messages messages)
{
    private readonly Lock gate = new();

    public void OfLargeEntry(string name)
    {
        lock (gate)
        {
            if (HasRemote())
            {
                messages.Warn(
                    $"'{name}' is {LargeEntryWatch.Megabytes} MB or more. Many git hosts refuse such a "
                        + "file, and then 'foostore sync' fails until it is taken out again."
                );
            }
        }
    }

    /// <summary>Once on each machine: the note that it was said lies in the synced folder too.</summary>
    public void OfFileSyncer()
    {
        if (FileSyncers.Around(settings.DataDir) is not { } program)
        {
            return;
        }

        using var repository = Repository.TryOpen(settings.DataDir);
        var note = repository?.StatePath($"syncer-warned-{Remotes.TrackingName(Environment.MachineName)}");
        if (note is null || File.Exists(note))
        {
            return;
        }

        messages.Warn(
            $"The store lies in a folder that {program} seems to sync. That copies git's files one by one, "
                + "so changes made on two devices can hide each other. Keep the store outside it, and share it with "
                + "'foostore remote add' and 'foostore sync'."
        );
        try
        {
            Ownership.Require(repository!.GitFolder);
            AtomicFile.Write(note, []);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Then it is said again next time.
        }
    }

    private bool HasRemote()
    {
        using var repository = Repository.TryOpen(settings.DataDir);
        return settings.SyncRepos is { Count: > 0 }
            || (repository is not null && new Remotes(repository).List().Count > 0);
    }
}
