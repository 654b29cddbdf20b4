using Foostore.Entries;

namespace Foostore.Stores;

/// <summary>Copies every entry of one store into an empty vault, and proves the copy by reading it back.</summary>
internal sealed class Upgrade
{
    /// <summary>
    /// A large store goes in several commits, which bounds the memory. The vault is not in use before the last.
    /// </summary>
    private const int EntriesPerCommit = 10_000;

    private readonly IStore source;
    private readonly DateTime lastWrite;
    private readonly IReadOnlyList<Entry> entries;
    private readonly string[] newNames;
    private readonly HashSet<int> duplicates = [];

    /// <summary>Plans the new names. A name that needs no tidying is never the one to give way.</summary>
    public Upgrade(IStore source)
    {
        this.source = source;
        lastWrite = LastWrite();
        var listing = source.List();
        if (listing.Problems is [var problem, ..])
        {
            throw FoostoreException.Damaged($"{problem} The upgrade would drop that entry, so it did not start.");
        }

        entries = listing.Entries;
        newNames = [.. entries.Select(entry => TidiedName(entry.Name))];
        var taken = new HashSet<string>(Count);
        foreach (var at in Enumerable.Range(0, Count).OrderBy(IsRenamed).Where(at => !taken.Add(newNames[at])).ToList())
        {
            newNames[at] = Enumerable
                .Range(2, Count)
                .Select(number => EntryName.Repair(newNames[at], $".duplicate-{number}"))
                .First(taken.Add);
            duplicates.Add(at);
        }
    }

    public int Count => entries.Count;

    /// <summary>
    /// Each entry that gets another name: a tidied one, or one made up because another entry has its own.
    /// </summary>
    public IEnumerable<(string From, string To, bool IsDuplicate)> Renames =>
        Enumerable
            .Range(0, Count)
            .Where(IsRenamed)
            .Select(at => (entries[at].Name, newNames[at], duplicates.Contains(at)));

    /// <param name="step">Called twice for each entry: when it is written, and when it has been read back.</param>
    public void CopyTo(IStore vault, Action step)
    {
        foreach (var part in Enumerable.Range(0, Count).Chunk(EntriesPerCommit))
        {
            using var batch = vault.BeginWrite();
            Work.ForEach(part, at =>
            {
                using var content = source.Open(entries[at]);
                batch.Put(newNames[at], content.Stream, content.Info);
                step();
            });
            batch.Commit();
        }

        Work.ForEach(Count, at =>
        {
            using var original = source.Open(entries[at]);
            using var written = vault.Open(vault.Require(newNames[at]));
            if (!original.Stream.HasSameBytesAs(written.Stream))
            {
                throw FoostoreException.Damaged(
                    $"'{entries[at].Name}' did not read back as it was written. "
                        + "Nothing was switched; run the upgrade again."
                );
            }

            step();
        });
    }

    /// <summary>
    /// Called just before the switch. A write that the old store took meanwhile would be left behind in it.
    /// </summary>
    public void RequireSourceUnchanged()
    {
        if (LastWrite() != lastWrite)
        {
            throw FoostoreException.Failed(
                "The old store was written to during the upgrade, so nothing was switched. "
                    + "Close other foostore runs, and run the upgrade again."
            );
        }
    }

    /// <summary>A name that needs no tidying keeps its string, so that a large store holds it once.</summary>
    private static string TidiedName(string name)
    {
        var repaired = EntryName.Repair(name);
        return repaired == name ? name : repaired;
    }

    private bool IsRenamed(int at) => newNames[at] != entries[at].Name;

    /// <summary>Every write to a classic store, by any of the three programs, goes through git's index.</summary>
    private DateTime LastWrite()
    {
        using var repository = Git.Repository.TryOpen(source.Root);
        return repository is null ? default : File.GetLastWriteTimeUtc(Path.Combine(repository.GitFolder, "index"));
    }
}
