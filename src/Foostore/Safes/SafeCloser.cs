using Foostore.Files;
using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>
/// Moves files onto the shelf, in one write. A file is shredded only after its entry is committed and read back.
/// </summary>
internal sealed class SafeCloser(Safe safe, SafeReport report)
{
    private readonly List<Closing> closing = [];

    /// <summary>
    /// Closes these files, and all below these folders. A path that cannot be closed stops everything before it starts.
    /// </summary>
    public void Close(IReadOnlyList<string> paths, bool force)
    {
        FileWalk walk;
        using (var batch = safe.Shelf.BeginWrite())
        {
            var known = safe.Files(report);
            walk = new FileWalk(safe, known, report);
            foreach (var path in paths)
            {
                walk.Add(path);
            }

            foreach (var (located, recorded) in walk.Files)
            {
                report.Attempt(recorded, () => Plan(located, recorded, known.GetValueOrDefault(located), force));
            }

            Store(batch);
        }

        ShredOriginals();
        walk.RemoveEmptiedFolders();
    }

    /// <summary>Closes again what is open. A file that merely lies at a recorded path is not taken.</summary>
    public void CloseAll()
    {
        using (var batch = safe.Shelf.BeginWrite())
        {
            var known = safe.Files(report).Values;
            safe.ShredLeftovers(known.Select(file => Path.GetDirectoryName(file.Path)), report);
            foreach (var file in known)
            {
                if (FileStatus.Of(file.Path).Kind != FileKind.Regular)
                {
                    safe.Ledger.ForgetOpened(file.Path);
                }
                else if (safe.IsTrusted(file) || safe.Ledger.OpenedAt(file.Path) is not null)
                {
                    report.Attempt(file.Origin.Path, () => Plan(file.Path, file.Origin.Path, file, force: false));
                }
                else
                {
                    report.Problems.Add(
                        FoostoreException.Refused(
                            $"'{file.Origin.Path}' was not opened on this device, so it was left alone. "
                                + "If it belongs in the safe, name it to 'foostore safe close'."
                        )
                    );
                }
            }

            Store(batch);
        }

        ShredOriginals();
    }

    private void Plan(string path, string recorded, SafeFile? known, bool force)
    {
        if (known is null && safe.Paths.Resolve(recorded) != path)
        {
            throw FoostoreException.Refused(
                $"'{recorded}' could not be put back under that path, so it was left alone."
            );
        }

        var stamp = FileStamp.Of(path);
        var digest = Safe.Digest(path);
        var state = known is null ? SafeState.Changed : safe.StateOf(known, digest);
        if (state == SafeState.Differs && !force)
        {
            throw FoostoreException.Refused(
                $"'{recorded}' differs from the stored file, and is not an edit of that version, so it was left alone. "
                    + $"Compare it with the entry '{known!.Entry.Name}'; 'safe close --force' replaces that."
            );
        }

        var isOutdated = state == SafeState.Outdated && !force;
        var keepsEntry = isOutdated || (state == SafeState.Open && HasSameAttributes(known!.Origin, stamp));
        var origin = new FileOrigin(known?.Origin.Path ?? recorded, (int)stamp.Mode, stamp.Time);
        closing.Add(
            new Closing(
                path,
                stamp,
                digest,
                known?.Entry.Name ?? safe.Shelf.NewName(recorded),
                origin,
                known,
                keepsEntry,
                isOutdated
            )
        );
    }

    // Some file systems round times to two seconds, and Windows has no modes to compare.
    private static bool HasSameAttributes(FileOrigin origin, FileStamp stamp) =>
        (OperatingSystem.IsWindows() || origin.Mode == (int)stamp.Mode)
        && (origin.FileTime - stamp.Time).Duration() <= TimeSpan.FromSeconds(2);

    private void Store(IShelfWrite batch)
    {
        var changed = closing.FindAll(file => !file.KeepsEntry);
        foreach (var file in changed)
        {
            using var content = new FileStream(
                file.Path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            batch.Put(file.Name, content, InfoBefore(file) with { Origin = file.Origin, Modified = null });
        }

        if (changed.Count > 0)
        {
            batch.Commit();
        }
    }

    private EntryInfo InfoBefore(Closing file)
    {
        using var content = file.Known is null ? null : safe.Shelf.Open(file.Known.Entry);
        return content?.Info ?? EntryInfo.None;
    }

    private void ShredOriginals()
    {
        if (closing.Count > 0)
        {
            safe.Shelf.Settle();
        }

        foreach (var folder in closing.GroupBy(file => Path.GetDirectoryName(file.Path)!))
        {
            report.Attempt(folder.Key, () =>
            {
                var pile = new ShredPile(folder.Key);
                foreach (var file in folder)
                {
                    report.Attempt(file.Origin.Path, () => Discard(file, pile));
                }

                safe.Shred(pile);
            });
        }
    }

    private void Discard(Closing file, ShredPile pile)
    {
        var stored = safe.Describe(safe.Shelf.Require(file.Name), report);
        var digest = stored is null ? [] : safe.Digest(stored.Entry);
        if (
            stored?.Path != file.Path
            || FileStamp.Of(file.Path) != file.Stamp
            || !(file.IsOutdated || digest.AsSpan().SequenceEqual(file.Digest))
        )
        {
            throw FoostoreException.Failed(
                $"'{file.Origin.Path}' changed while it was being closed, so it stays. "
                    + "When nothing writes to it, run 'foostore safe close --force' on it."
            );
        }

        if (FileStatus.Of(file.Path).HasOtherNames)
        {
            report.Warnings.Add($"'{file.Origin.Path}' has a hard link, under which its content stays readable.");
        }

        // What another device wrote over an outdated file has not been seen here, so that is not approved.
        if (!file.IsOutdated)
        {
            if (file.Known is not null)
            {
                safe.Ledger.ForgetApproval(file.Known);
            }

            safe.Ledger.Approve(stored);
        }

        File.Move(file.Path, pile.PlaceFor(file.Path));
        safe.Ledger.ForgetOpened(file.Path);
        report.Done.Add(file.Origin.Path);
    }

    private sealed record Closing(
        string Path,
        FileStamp Stamp,
        byte[] Digest,
        string Name,
        FileOrigin Origin,
        SafeFile? Known,
        bool KeepsEntry,
        bool IsOutdated
    );
}
