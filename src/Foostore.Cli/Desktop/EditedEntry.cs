using System.Globalization;
using System.Security.Cryptography;
using Foostore.Entries.Merging;
using Foostore.Files;
using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Cli.Desktop;

/// <summary>
/// An entry that is out in a file for editing. No lock is held meanwhile, so saving allows for other writers.
/// </summary>
internal sealed class EditedEntry
{
    private readonly IStore store;
    private readonly string name;
    private readonly Entry? entry;
    private readonly byte[] originalHash;
    private readonly byte[]? original;

    /// <param name="entry">Null for one that does not exist yet.</param>
    public EditedEntry(IStore store, string name, Entry? entry, string path)
    {
        (this.store, this.name, this.entry, Path) = (store, name, entry, path);
        using var content = entry is null ? null : store.Open(entry);
        using var file = PrivateFiles.CreateNew(path);
        content?.Stream.CopyTo(file);
        file.Position = 0;
        originalHash = SHA256.HashData(file);
        file.Position = 0;
        original = file.Length > EntryContent.SmallEntryLimit ? null : file.ReadAllUpTo(EntryContent.SmallEntryLimit);
    }

    public string Path { get; }

    public bool HasChanged()
    {
        using var file = File.Exists(Path) ? OpenFile() : null;
        return file is not null && !IsOriginal(file);
    }

    /// <summary>Whether the file holds nothing but white space, such as the line end that editors add.</summary>
    public bool IsBlank()
    {
        using var file = OpenFile();
        var start = ContentStart.Read(file);
        return start.Rest is null && start.Bytes.AsSpan().Trim(" \t\r\n"u8).IsEmpty;
    }

    /// <summary>
    /// Stores the file, merged with what changed meanwhile. False, with nothing written, if the two clash.
    /// </summary>
    public bool TrySave(out bool wasMerged)
    {
        using var batch = store.BeginWrite();
        using var file = OpenFile();
        var current = entry is null ? store.Find(name) : store.Refresh(entry);
        wasMerged = current is not null && HasChangedInStore(current);
        if (current is null)
        {
            Put(batch, name, file);
        }
        else if (!wasMerged)
        {
            batch.Replace(current, file);
        }
        else if (
            original is not null
            && file.ReadAllUpTo(EntryContent.SmallEntryLimit) is { } ours
            && store.TryReadSmall(current) is { } theirs
            && ContentMerge.TryMerge(original, ours, theirs) is { } merged
        )
        {
            batch.Replace(current, new MemoryStream(merged));
        }
        else
        {
            return false;
        }

        batch.Commit();
        return true;
    }

    /// <summary>Stores the file as a new entry beside the old one, and gives its name.</summary>
    public string SaveAside()
    {
        using var batch = store.BeginWrite();
        using var file = OpenFile();
        var stem = $"{name}.edit-{DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture)}";
        var aside = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => number == 1 ? stem : $"{stem}-{number}")
            .First(free => store.Find(free) is null);
        Put(batch, aside, file);
        batch.Commit();
        return aside;
    }

    private void Put(IWriteBatch batch, string newName, Stream file)
    {
        if (entry is null)
        {
            batch.Put(newName, file);
        }
        else
        {
            batch.PutFrom(entry, newName, file);
        }
    }

    private FileStream OpenFile() => new(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private bool HasChangedInStore(Entry current)
    {
        using var content = store.Open(current);
        return !IsOriginal(content.Stream);
    }

    private bool IsOriginal(Stream content) => SHA256.HashData(content).AsSpan().SequenceEqual(originalHash);
}
