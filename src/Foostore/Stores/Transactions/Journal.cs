using System.Diagnostics.CodeAnalysis;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Text;

namespace Foostore.Stores.Transactions;

/// <summary>
/// The last steps of a write: move the refs, rename the staged files into the work tree, update git's index.
/// It is on disk before the first step, and each can be repeated, so any later command can finish it.
/// </summary>
internal sealed class Journal(Repository repository, IReadOnlyList<FileChange> changes, RefMove? move)
{
    private readonly string staging = StagingFolder(repository);

    public static string StagingFolder(Repository repository) => repository.StatePath("staging");

    public static bool IsPending(Repository repository) => File.Exists(PathIn(repository));

    /// <summary>
    /// The journal of a writer that died. It is a line for the refs, then the records that git's index takes.
    /// </summary>
    public static Journal? Pending(Repository repository)
    {
        if (SmallFiles.TryReadAll(PathIn(repository)) is not { } bytes)
        {
            return null;
        }

        var parts = LosslessUtf8.Decode(bytes).Split('\n', 2);
        var move = parts[0].Split(' ') is [var from, var to, .. var refs]
            ? new RefMove(refs, ObjectId.TryParse(from), ObjectId.Parse(to))
            : null;
        var changes = parts[^1]
            .Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Select(record => record.Split([' ', '\t'], 3))
            .Select(words => new FileChange(
                words[2],
                null,
                words[0] == "0" ? null : new TreeItem(Convert.ToInt32(words[0], 8), ObjectId.Parse(words[1]))
            ));
        return new Journal(repository, [.. changes], move);
    }

    /// <summary>
    /// Removes the folder itself, since one keeps the size it once had and would slow every later write.
    /// </summary>
    public static void ClearStaging(Repository repository)
    {
        if (Directory.Exists(StagingFolder(repository)))
        {
            Directory.Delete(StagingFolder(repository), recursive: true);
        }
    }

    public string StagedFile(int index) => Path.Join(staging, index.ToString(null as IFormatProvider));

    /// <summary>Makes the change. If this throws before the branch has moved, nothing has changed.</summary>
    public void Start()
    {
        // Another git's lock must refuse the write while nothing has changed.
        StaleLocks.Clear(repository, [.. move?.Refs ?? []]);
        CreateWorkFolders();

        // Once the journal is there, a rename that cannot work would stop every later write.
        var blocked = changes.FirstOrDefault(change =>
            change.After is not null && Directory.Exists(repository.WorkPath(change.Path))
        );
        if (blocked is not null)
        {
            throw FoostoreException.Failed(
                $"The folder {repository.WorkPath(blocked.Path)} is where a file belongs. "
                    + "Move it out of the store, and try again."
            );
        }

        var draft = Path.Combine(staging, "journal-draft");
        using (var file = new BufferedStream(PrivateFiles.CreateNew(draft), 16 * 1024))
        {
            file.Write(
                LosslessUtf8.Encode(
                    move is null ? "\n" : $"{move.From?.ToString() ?? "-"} {move.To} {string.Join(' ', move.Refs)}\n"
                )
            );
            WriteIndexRecords(file);
        }

        var stagedFiles = Enumerable
            .Range(0, changes.Count)
            .Where(index => changes[index].After is not null)
            .Select(StagedFile);
        Durability.FlushAll(staging, stagedFiles.Concat([draft, Path.GetDirectoryName(staging)!]));
        new FileMove(draft, PathIn(repository)).Perform();
        Durability.Flush(staging);
        if (!TryMoveRefs(out var refusal))
        {
            throw refusal;
        }

        MoveFiles();
        try
        {
            UpdateIndexAndEnd();
        }
        catch (FoostoreException)
        {
            // The write itself is whole and on disk. The journal stays,
            // and the next command brings the index up to date.
        }
    }

    public void Finish()
    {
        if (TryMoveRefs(out _))
        {
            CreateWorkFolders();
            MoveFiles();
            UpdateIndexAndEnd();
        }
    }

    private static string PathIn(Repository repository) => Path.Combine(StagingFolder(repository), "journal");

    private static void MoveIfPresent(string from, string to)
    {
        if (File.Exists(from))
        {
            new FileMove(from, to).Perform();
        }
    }

    /// <summary>Gives the reason, and drops the change, if the branch could not be moved.</summary>
    private bool TryMoveRefs([NotNullWhen(false)] out FoostoreException? refusal)
    {
        try
        {
            move?.Perform(repository);
        }
        catch (FoostoreException error)
        {
            var branch = repository.ReadRef(move!.Refs[0]);
            if (branch == move.From && move.Refs.Any(name => repository.ReadRef(name) == move.To))
            {
                // Half moved, so it must be finished later.
                throw;
            }

            if (branch != move.To)
            {
                End();
                refusal = error;
                return false;
            }
        }

        refusal = null;
        return true;
    }

    private HashSet<string> WorkFolders(Func<FileChange, bool> which)
    {
        var folders = new HashSet<string>();
        var known = folders.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var change in changes.Where(which))
        {
            var path = change.Path.AsSpan();
            var slash = path.LastIndexOf('/');
            while (slash > 0 && known.Add(path[..slash]))
            {
                path = path[..slash];
                slash = path.LastIndexOf('/');
            }
        }

        return folders;
    }

    private void CreateWorkFolders()
    {
        foreach (var folder in WorkFolders(change => change.After is not null))
        {
            PrivateFiles.CreateFolder(repository.WorkPath(folder));
        }
    }

    private void MoveFiles()
    {
        for (var index = 0; index < changes.Count; index++)
        {
            // A removed file goes the other way, so that a repeat knows that it is done.
            var (staged, work) = (StagedFile(index), repository.WorkPath(changes[index].Path));
            if (changes[index].After is not null)
            {
                MoveIfPresent(staged, work);
            }
            else if (!File.Exists(staged))
            {
                MoveIfPresent(work, staged);
            }
        }

        foreach (
            var folder in WorkFolders(change => change.After is null)
                .OrderByDescending(folder => folder.Length)
                .Select(repository.WorkPath)
        )
        {
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }

        Durability.FlushAll(
            staging,
            [.. WorkFolders(_ => true).Select(repository.WorkPath).Where(Directory.Exists), repository.WorkTree]
        );
    }

    private void UpdateIndexAndEnd()
    {
        if (changes.Count > 0)
        {
            StaleLocks.Clear(repository);
            repository.Git.Run(["update-index", "-z", "--index-info"], WriteIndexRecords);
        }

        End();
    }

    private void WriteIndexRecords(Stream records)
    {
        foreach (var change in changes)
        {
            records.Write(
                LosslessUtf8.Encode($"{change.After?.OctalMode ?? "0"} {change.After?.Id ?? default}\t{change.Path}\0")
            );
        }
    }

    private void End()
    {
        File.Delete(PathIn(repository));
        Durability.Flush(staging);
    }
}
