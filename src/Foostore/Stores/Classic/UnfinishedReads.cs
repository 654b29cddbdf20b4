using Foostore.Git;

namespace Foostore.Stores.Classic;

/// <summary>Refuses to read an entry of which an unfinished merge may have left the wrong version.</summary>
internal sealed class UnfinishedReads
{
    private readonly Lock gate = new();
    private (DateTime IndexTime, HashSet<string> Paths)? doubtful;

    public void Require(Repository? repository, Entry entry)
    {
        if (repository is null || UnfinishedMerge.In(repository) is not { } unfinished)
        {
            return;
        }

        var path = entry.Id + ClassicPaths.Data;
        if (DoubtfulPaths(repository, unfinished).Contains(path) || unfinished.HasMarkers(path))
        {
            throw FoostoreException.Damaged($"'{entry.Name}' is not merged yet. {unfinished.Advice}");
        }
    }

    /// <summary>Git is asked once, and again only when it has moved on.</summary>
    private HashSet<string> DoubtfulPaths(Repository repository, UnfinishedMerge unfinished)
    {
        lock (gate)
        {
            var indexTime = File.GetLastWriteTimeUtc(Path.Combine(repository.GitFolder, "index"));
            if (doubtful?.IndexTime != indexTime)
            {
                doubtful = (indexTime, unfinished.DoubtfulPaths());
            }

            return doubtful.Value.Paths;
        }
    }
}
