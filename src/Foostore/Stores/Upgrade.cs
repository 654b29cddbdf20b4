using Foostore.Entries;

namespace Foostore.Stores;

/// <summary>Copies every entry of one store into an empty vault, and proves the copy by reading it back.</summary>
internal sealed class Upgrade
{
    /// <summary>A large store goes in several commits, which bounds the memory. The vault is not in use before the last.</summary>
    private const int EntriesPerCommit = 10_000;

    private readonly IStore source;
    private readonly DateTime lastWrite;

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

        var taken = new HashSet<string>();
        var copies = listing.Entries.Select(entry => (From: entry, To: EntryName.Repair(entry.Name) is var name && name != entry.Name ? name : entry.Name)).ToArray();
        var clashing = Enumerable.Range(0, copies.Length).OrderBy(at => copies[at].To != copies[at].From.Name).Where(at => !taken.Add(copies[at].To)).ToList();
        foreach (var at in clashing)
        {
            copies[at].To = Enumerable.Range(2, copies.Length).Select(number => EntryName.Repair(copies[at].To, $".duplicate-{number}")).First(taken.Add);
        }

        Copies = copies;
        Duplicates = clashing.Select(at => copies[at].To).ToHashSet();
    }

    public IReadOnlyList<(Entry From, string To)> Copies { get; }

    /// <summary>The new names that were made up because another entry has the old one.</summary>
    public IReadOnlySet<string> Duplicates { get; }

    /// <param name="step">Called twice for each entry: when it is written, and when it has been read back.</param>
    public void CopyTo(IStore vault, Action step)
    {
        foreach (var part in Copies.Chunk(EntriesPerCommit))
        {
            using var batch = vault.BeginWrite();
            Work.ForEach(part, copy =>
            {
                using var content = source.Open(copy.From);
                batch.Put(copy.To, content.Stream, content.Info);
                step();
            });
            batch.Commit();
        }

        Work.ForEach(Copies, copy =>
        {
            using var original = source.Open(copy.From);
            using var written = vault.Open(vault.Require(copy.To));
            if (!original.Stream.HasSameBytesAs(written.Stream))
            {
                throw FoostoreException.Damaged($"'{copy.From.Name}' did not read back as it was written. Nothing was switched; run the upgrade again.");
            }

            step();
        });
    }

    /// <summary>Called just before the switch. A write that the old store took meanwhile would be left behind in it.</summary>
    public void RequireSourceUnchanged()
    {
        if (LastWrite() != lastWrite)
        {
            throw FoostoreException.Failed("The old store was written to during the upgrade, so nothing was switched. Close other foostore runs, and run the upgrade again.");
        }
    }

    /// <summary>Every write to a classic store, by any of the three programs, goes through git's index.</summary>
    private DateTime LastWrite()
    {
        using var repository = Git.Repository.TryOpen(source.Root);
        return repository is null ? default : File.GetLastWriteTimeUtc(Path.Combine(repository.GitFolder, "index"));
    }
}
