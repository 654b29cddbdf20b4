using System.Globalization;
using System.Security.Cryptography;
using Foostore.Cli.Commands;
using Foostore.Entries;
using Foostore.Files;
using Foostore.Stores;

namespace Foostore.Cli.Desktop;

/// <summary>An entry that is out in a file for editing. No lock is held meanwhile, so saving allows for other writers.</summary>
internal sealed class EditedEntry
{
    private readonly IStore store;
    private readonly Entry entry;
    private readonly byte[] originalHash;
    private readonly byte[]? original;

    public EditedEntry(IStore store, Entry entry, string path)
    {
        (this.store, this.entry, Path) = (store, entry, path);
        using var content = store.Open(entry);
        using var file = PrivateFiles.CreateNew(path);
        content.Stream.CopyTo(file);
        file.Position = 0;
        originalHash = SHA256.HashData(file);
        file.Position = 0;
        original = file.Length > StoreExtensions.SmallEntryLimit ? null : file.ReadAllUpTo(StoreExtensions.SmallEntryLimit);
    }

    public string Path { get; }

    public bool HasChanged()
    {
        using var file = File.Exists(Path) ? OpenFile() : null;
        return file is not null && !IsOriginal(file);
    }

    /// <summary>Stores the file, merged with what changed meanwhile. False, with nothing written, if the two clash.</summary>
    public bool TrySave(out bool wasMerged)
    {
        using var batch = store.BeginWrite();
        using var file = OpenFile();
        var current = Selection.Refresh(store, entry);
        wasMerged = current is not null && HasChangedInStore(current);
        if (current is null)
        {
            batch.Put(entry.Name, file);
        }
        else if (!wasMerged)
        {
            batch.Replace(current, file);
        }
        else if (original is not null && file.ReadAllUpTo(StoreExtensions.SmallEntryLimit) is { } ours && store.TryReadSmall(current) is { } theirs
            && ContentMerge.TryMerge(original, ours, theirs) is { } merged)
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
        var stem = $"{entry.Name}.edit-{DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture)}";
        var name = Enumerable.Range(1, int.MaxValue - 1).Select(number => number == 1 ? stem : $"{stem}-{number}").First(free => store.Find(free) is null);
        batch.Put(name, file);
        batch.Commit();
        return name;
    }

    private FileStream OpenFile() => new(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private bool HasChangedInStore(Entry current)
    {
        using var content = store.Open(current);
        return !IsOriginal(content.Stream);
    }

    private bool IsOriginal(Stream content) => SHA256.HashData(content).AsSpan().SequenceEqual(originalHash);
}
