using System.Security.Cryptography;
using Foostore.Files;
using Foostore.Stores;

namespace Foostore.Safes;

/// <summary>
/// A shelf's closed files, and how each stands on this device. Opening a file keeps its entry.
/// </summary>
internal sealed class Safe(IShelf shelf, ISafePaths paths, SafeLedger ledger, Action<string> shred)
{
    public IShelf Shelf => shelf;

    public ISafePaths Paths => paths;

    public SafeLedger Ledger => ledger;

    public static byte[] Digest(string path)
    {
        using var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        return CopyAndDigest(file, Stream.Null);
    }

    public static byte[] CopyAndDigest(Stream source, Stream destination)
    {
        using var hash = SHA256.Create();
        using (var hashing = new CryptoStream(destination, hash, CryptoStreamMode.Write, leaveOpen: true))
        {
            source.CopyTo(hashing);
        }

        return hash.Hash!;
    }

    /// <summary>The closed files by their path on this device, in the shelf's order.</summary>
    public OrderedDictionary<string, SafeFile> Files(SafeReport report)
    {
        var files = new OrderedDictionary<string, SafeFile>();
        foreach (var entry in shelf.List(report))
        {
            report.Attempt(entry.Name, () =>
            {
                if (Describe(entry, report) is { } file && !files.TryAdd(file.Path, file))
                {
                    report.Warnings.Add(
                        $"The entry '{entry.Name}' is a second copy of '{file.Origin.Path}'. "
                            + $"Only '{files[file.Path].Entry.Name}' is used."
                    );
                }
            });
        }

        return files;
    }

    public SafeFile? Describe(Entry entry, SafeReport report)
    {
        using var content = shelf.Open(entry);
        if (content.Info.Origin is not { } origin)
        {
            return null;
        }

        if (paths.Resolve(origin.Path) is { } path && shelf.OpensAs(path) is null)
        {
            return new SafeFile(entry, origin, content.Info.Modified, path);
        }

        paths.ReportUnusable(
            $"The entry '{entry.Name}' records the path '{origin.Path}', where nothing may be written here.",
            report
        );
        return null;
    }

    public byte[] Digest(Entry entry)
    {
        using var content = shelf.Open(entry);
        return CopyAndDigest(content.Stream, Stream.Null);
    }

    public SafeState StateOf(SafeFile file) =>
        FileStatus.Of(file.Path).Kind switch
        {
            FileKind.Missing => SafeState.Closed,
            FileKind.Regular => StateOf(file, Digest(file.Path)),
            _ => SafeState.Differs,
        };

    public SafeState StateOf(SafeFile file, byte[] onDisk)
    {
        var stored = Digest(file.Entry);
        if (stored.AsSpan().SequenceEqual(onDisk))
        {
            return SafeState.Open;
        }

        if (ledger.WasOpenedAs(file.Path, stored))
        {
            return SafeState.Changed;
        }

        // With no history, the file may be the last copy of its version, as after a backup was put back.
        return shelf.HasHistory && ledger.WasOpenedAs(file.Path, onDisk) ? SafeState.Outdated : SafeState.Differs;
    }

    /// <summary>
    /// Whether a command may touch this file without its being named. Any member of the store can record any path.
    /// </summary>
    public bool IsTrusted(SafeFile file) => !paths.NeedsConsent(file) || ledger.IsApproved(file);

    public void Shred(ShredPile pile) => shred(pile.Root);

    /// <summary>Finishes the shredding that a killed run began in these folders.</summary>
    public void ShredLeftovers(IEnumerable<string?> folders, SafeReport report)
    {
        foreach (var folder in folders.OfType<string>().Distinct())
        {
            report.Attempt(folder, () => shelf.SweepUp(folder));
            foreach (var pile in ShredPile.LeftIn(folder))
            {
                report.Attempt(pile, () => shred(pile));
            }
        }
    }
}
