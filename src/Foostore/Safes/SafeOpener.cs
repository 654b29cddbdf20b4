using Foostore.Files;

namespace Foostore.Safes;

/// <summary>
/// Puts closed files back. Each appears whole or not at all,
/// and only <c>force</c> replaces work that is not in the store.
/// </summary>
internal sealed class SafeOpener(Safe safe, SafeReport report)
{
    /// <summary>Opens these files, and all below these folders. Naming a place is consent to write there.</summary>
    public void Open(IReadOnlyList<string> paths, bool force)
    {
        var files = safe.Files(report).Values;
        var chosen = paths.SelectMany(path =>
        {
            var (located, real) = (SafePaths.Locate(path), FileStatus.RealPath(path));
            located = safe.Shelf.OpensAs(located) ?? located;
            return
                files
                    .Where(file => file.Path == located || (file.Path != real && SafePaths.IsWithin(file.Path, real)))
                    .ToList()
                    is [_, ..] found
                ? found
                : throw report.Problems.FirstOrDefault()
                    ?? FoostoreException.NotFound(
                        $"'{path}' is not in the safe, so nothing was opened. 'foostore safe ls' lists what is."
                    );
        });
        OpenEach([.. chosen.Distinct()], force);
    }

    /// <summary>Opens everything, but for sensitive places that the user of this device has not chosen.</summary>
    public void OpenAll()
    {
        var isAllowed = safe.Files(report).Values.ToLookup(safe.IsTrusted);
        OpenEach([.. isAllowed[true]], force: false);
        report.Problems.AddRange(
            isAllowed[false]
                .Select(file =>
                    FoostoreException.Refused(
                        $"'{file.Origin.Path}' was not opened: it was last closed elsewhere, "
                            + "and a file in that place can run programs or grant access. "
                            + "If you expect it, name it or its folder to 'foostore safe open'."
                    )
                )
        );
    }

    private void OpenEach(List<SafeFile> files, bool force)
    {
        safe.ShredLeftovers(files.Select(file => Path.GetDirectoryName(file.Path)), report);
        foreach (var file in files)
        {
            report.Attempt(file.Origin.Path, () =>
            {
                Open(file, force);
                safe.Ledger.Approve(file);
            });
        }
    }

    private void Open(SafeFile file, bool force)
    {
        var state = safe.StateOf(file);
        if (state == SafeState.Open)
        {
            // After a kill between writing the file and noting it, this completes the job.
            if (safe.Digest(file.Entry) is var digest && !safe.Ledger.WasOpenedAs(file.Path, digest))
            {
                safe.Ledger.RecordOpened(file.Path, digest);
            }

            report.Untouched.Add(file.Origin.Path);
            return;
        }

        if (FileStatus.Of(file.Path).Kind is not (FileKind.Missing or FileKind.Regular))
        {
            throw FoostoreException.Refused(
                $"'{file.Origin.Path}' is a folder, link or special file now. Move it away, then open again."
            );
        }

        if (!force && state is SafeState.Changed or SafeState.Differs)
        {
            var why =
                state == SafeState.Changed ? "is open and has changed" : "exists and differs from the stored file";
            throw FoostoreException.Refused(
                $"'{file.Origin.Path}' {why}, so it was left alone. "
                    + $"'safe close{(state == SafeState.Changed ? "" : " --force")}' stores it; "
                    + "'safe open --force' replaces it."
            );
        }

        Write(file, overwrite: state != SafeState.Closed);
        report.Done.Add(file.Origin.Path);
    }

    private void Write(SafeFile file, bool overwrite)
    {
        using var content = safe.Shelf.Open(file.Entry);
        using var output = new OutputFile(file.Path)
        {
            Mode = (UnixFileMode)file.Origin.Mode & FileStamp.Permissions,
            Time = file.Origin.FileTime,
        };
        var digest = Safe.CopyAndDigest(content.Stream, output);
        output.Commit(overwrite);
        safe.Ledger.RecordOpened(file.Path, digest);
    }
}
