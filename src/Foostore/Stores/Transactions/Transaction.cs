using System.Collections.Concurrent;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Git.Running;

namespace Foostore.Stores.Transactions;

/// <summary>
/// One change to a repository, under the writers' lock. All that needs space is written to a staging folder
/// first; then the <see cref="Journal"/> appears, and from there the change is finished even if we die.
/// </summary>
internal sealed class Transaction : IDisposable
{
    private readonly Repository repository;
    private readonly FileLock writers;
    private readonly ObjectWriter writer;
    private readonly ConcurrentDictionary<ObjectId, string> largeFiles = new();
    private readonly string staging;
    private int largeCount;
    private bool changedRepository;

    private Transaction(Repository repository, FileLock writers)
    {
        this.repository = repository;
        this.writers = writers;
        staging = Journal.StagingFolder(repository);
        writer = new ObjectWriter(repository.Objects, staging);
    }

    public bool IsOpen { get; private set; } = true;

    /// <summary>Waits for other writers, and first finishes what a dead one left.</summary>
    /// <param name="dropsPending">For a reset, which must work even if what was left cannot be finished.</param>
    public static Transaction Begin(Repository repository, bool dropsPending = false)
    {
        _ = GitProgram.Locate();
        Ownership.Require(repository.GitFolder);
        var writers = FileLock.Wait(repository.StatePath("lock"));
        try
        {
            using var whole = Interruption.Postpone();
            if (!dropsPending)
            {
                Journal.Pending(repository)?.Finish();
            }

            Journal.ClearStaging(repository);
            PrivateFiles.CreateFolder(Journal.StagingFolder(repository));
            return new Transaction(repository, writers);
        }
        catch
        {
            writers.Dispose();
            throw;
        }
    }

    /// <summary>For a reader: lets a write that is in its last steps end, or ends it for a writer that died.</summary>
    public static void Settle(Repository repository)
    {
        try
        {
            if (Journal.IsPending(repository))
            {
                Begin(repository).Dispose();
            }
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FoostoreException { Failure: Failure.Failed })
        {
            // A full disk must not stop reading. The next writer tries again and reports it.
        }
    }

    public TreeItem AddFile(byte[] content) => TreeItem.File(writer.Add(ObjectKind.Blob, content));

    /// <summary>Adds a file of any size.</summary>
    public TreeItem AddFile(Action<Stream> write)
    {
        var path = Path.Combine(staging, $"large-{Interlocked.Increment(ref largeCount)}");
        using (var file = PrivateFiles.CreateNew(path))
        {
            write(file);
        }

        var id = writer.AddBlobFrom(path);
        largeFiles[id] = path;
        return TreeItem.File(id);
    }

    public ObjectId AddTree(ObjectId? from, IEnumerable<KeyValuePair<string, TreeItem?>> files) =>
        new TreeEditor(repository.Objects, writer).Apply(from, files);

    /// <param name="replayed">
    /// The commit that this one is written in place of. It is this device's only if that one was.
    /// </param>
    public Commit AddCommit(byte[] bytes, Commit? replayed = null)
    {
        var commit = Commit.Parse(writer.Add(ObjectKind.Commit, bytes), bytes);
        PlaceObjects();
        if (replayed is null || OwnCommits.Read(repository).Contains(replayed.Id))
        {
            OwnCommits.Note(repository, commit.Id);
        }

        return commit;
    }

    /// <summary>Moves the branch, and <paramref name="otherRefs"/> with it, and brings the work tree along.</summary>
    public void CheckOut(Commit? from, Commit to, params string[] otherRefs)
    {
        var changes = repository.Objects.Diff(from?.Tree, to.Tree);
        Work.ForEach(changes, KeepFileInTheWay);
        var index = new IndexNote(repository);
        var wasIndexClean = from is not null && index.Matches(from.Id);
        Apply(changes, new RefMove([repository.Branch, .. otherRefs], from?.Id, to.Id));
        if (wasIndexClean && !Journal.IsPending(repository))
        {
            index.Save(to.Id);
        }
    }

    /// <summary>Changes the work tree and git's index, and the branch if one is given.</summary>
    public void Apply(IReadOnlyList<FileChange> changes, RefMove? move = null)
    {
        PlaceObjects();
        var journal = new Journal(repository, changes, move);
        Work.ForEach(changes.Count, index =>
        {
            WorkPaths.Validate(repository, changes[index]);
            if (changes[index].After is { } item)
            {
                Stage(item, journal.StagedFile(index));
            }
        });

        // The last place to stop: from here on the write is finished.
        Interruption.ThrowIfRequested();
        using var whole = Interruption.Postpone();
        journal.Start();
        changedRepository = true;
        ShelterFromPruning();
    }

    public void Dispose()
    {
        if (!IsOpen)
        {
            return;
        }

        IsOpen = false;
        using var whole = Interruption.Postpone();
        try
        {
            writer.Dispose();
            if (!Journal.IsPending(repository))
            {
                Journal.ClearStaging(repository);
            }

            if (changedRepository)
            {
                Housekeeping.PackIfNeeded(repository);
            }
        }
        catch (IOException)
        {
            // Tidying can wait for the next writer, and must not turn a finished write into an error.
        }
        finally
        {
            writers.Dispose();
        }

        if (changedRepository)
        {
            repository.OnWritten?.Invoke();
        }
    }

    /// <summary>
    /// An object is on disk before it gets its name, or a power cut could leave git an empty one that it trusts.
    /// </summary>
    private void PlaceObjects()
    {
        var moves = writer.Finish();
        if (moves.Count == 0)
        {
            return;
        }

        Durability.FlushAll(staging, [.. moves.Select(move => move.From)]);
        foreach (var move in moves)
        {
            move.PerformMakingFolder();
        }

        var folders = moves.Select(move => Path.GetDirectoryName(move.To)!).Distinct();
        Durability.FlushAll(staging, folders.Append(repository.Objects.Folder).Where(Directory.Exists));
    }

    /// <summary>A stray file where a new one belongs may be the only copy of an entry of that name.</summary>
    private void KeepFileInTheWay(FileChange change)
    {
        if (change is not { Before: null, After: { } added } || !WorkPaths.IsHarmless(change.Path))
        {
            return;
        }

        var path = repository.WorkPath(change.Path);
        if (WorkTreeReset.IdOfFile(path) is { } present && present != added.Id)
        {
            KeptFiles.SetAside(path, present);
        }
    }

    private void ShelterFromPruning()
    {
        try
        {
            if (writer.PackIfPruneThreatens())
            {
                PlaceObjects();
            }
        }
        catch (IOException)
        {
            // The write is made, and must not be reported as failed for want of a spare copy.
        }
    }

    private void Stage(TreeItem item, string path)
    {
        if (largeFiles.TryRemove(item.Id, out var written))
        {
            new FileMove(written, path).Perform();
        }
        else
        {
            using var blob = repository.Objects.Open(item.Id);
            using var file = PrivateFiles.CreateNew(path);
            blob.Content.CopyTo(file, (int)Math.Clamp(blob.Length + 1, 256, 256 * 1024));
        }

        if (item.Mode == TreeItem.ProgramMode && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, PrivateFiles.FileMode | UnixFileMode.UserExecute);
        }
    }
}
