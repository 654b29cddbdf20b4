using Foostore.Files;

namespace Foostore.Exchange.Kdbx;

/// <summary>Writes a store into a database file, new or existing.</summary>
internal sealed class KdbxExporter
{
    /// <summary>The most that one export adds, so that the result, in Base64 and XML, can still be read back.</summary>
    private const int MostContent = ExchangeLimits.DatabaseBytes / 2;

    private readonly string path;
    private readonly byte[]? original;
    private readonly KdbxDatabase database;

    /// <param name="keys">
    /// Gives the keys to try on an existing database, or, told that there is none, the key of a new one.
    /// </param>
    public KdbxExporter(string path, Func<bool, IReadOnlyList<KdbxKey>> keys)
    {
        this.path = path;
        using var existing = Path.Exists(path) ? File.OpenRead(path) : null;
        original = existing is null ? null : KdbxReader.Load(existing, path);
        database = original is null ? KdbxDatabase.New(keys(false)[0]) : KdbxReader.Read(original, keys(true));
    }

    /// <summary>Changes the database in memory, and gives what became of each entry.</summary>
    public List<(string Name, MergeOutcome Outcome)> Merge(StoreExport export)
    {
        var merger = new KeePassMerger(database.Document);
        List<(string, MergeOutcome)> outcomes = [];
        var room = MostContent;
        foreach (var (entry, info, content) in export.ReadAll(MostContent))
        {
            if (content is null || content.Length > room)
            {
                export.LeaveOut(Omission.TooLarge, entry.Name);
                continue;
            }

            room -= content.Length;
            export.RemarkOnName(entry.Name, ForeignNames.Join([.. entry.Name.Split('/').Where(part => part != ".")]));
            outcomes.Add((entry.Name, merger.Put(entry.Name, content, info)));
        }

        merger.WithoutLayout.ForEach(name => export.Remark(StoreExport.OtherLayout, name));
        return outcomes;
    }

    /// <summary>
    /// Replaces the file only once the new one has been read back from the disk and found to be the same.
    /// </summary>
    public void Save()
    {
        using var file = new AtomicFile(path);
        KdbxWriter.Write(database, file.Stream);
        file.Stream.Flush(flushToDisk: true);
        var written = ExchangeLimits.ReadWhole(file.Stream, path, ExchangeLimits.DatabaseBytes);
        if (!KdbxReader.Read(written, [database.Key]).Document.HasSameContent(database.Document))
        {
            throw FoostoreException.Failed(
                $"The new database did not read back the same, so '{path}' was left as it is. "
                    + "Check the disk, then try again."
            );
        }

        if (original is not null && !File.ReadAllBytes(path).AsSpan().SequenceEqual(original))
        {
            throw FoostoreException.Failed(
                $"Another program saved '{path}' meanwhile, so it was left as it is. Run the command again."
            );
        }

        file.Commit(overwrite: original is not null);
    }
}
