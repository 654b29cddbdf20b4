using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Classic;

/// <summary>The format of geheim.rb and Go foostore. The work tree is the truth, and reading needs no git.</summary>
/// <param name="askPin">
/// Called when a PIN is first needed; told whether the store is empty, so that nothing can confirm it.
/// </param>
internal sealed class ClassicStore(string root, ClassicOptions options, Func<bool, string> askPin) : IStore
{
    /// <summary>The only branch that the original programs sync.</summary>
    public const string Branch = "master";

    private readonly Lock gate = new();
    private readonly UnfinishedReads unfinishedReads = new();
    private Repository? repository = Repository.TryOpen(root);
    private ClassicFiles? files;
    private Listing lastScan = new([], []);
    private Dictionary<string, Entry>? lastScanByName;
    private ILookup<string, Entry>? conflictCopies;
    private bool isScanOutdated;
    private bool isRepositoryReady;

    public string Root => root;

    /// <summary>Told the name of an entry that a git host may refuse, before it is stored.</summary>
    public Action<string> OnLargeEntry { get; init; } = _ => { };

    public bool CachesCatalog => false;

    /// <summary>See <see cref="Git.Repository.OnWritten"/>.</summary>
    public Action? OnWritten { get; init; }

    /// <summary>For work that nobody watches: what was done to the files by hand stays out of every commit.</summary>
    public bool CommitsOnlyIndex { get; set; }

    /// <summary>Whether it has its PIN, and has checked it.</summary>
    public bool IsUnlocked => files is not null;

    public IRevisions Revisions => BranchRevisions;

    /// <summary>A merge or rebase on which plain git stopped.</summary>
    public UnfinishedMerge? Unfinished => repository is null ? null : UnfinishedMerge.In(repository);

    /// <summary>The cipher, with its PIN checked against the entries.</summary>
    public ClassicFiles Files
    {
        get
        {
            lock (gate)
            {
                return files ?? Scan();
            }
        }
    }

    /// <summary>In a rebase, git is on no branch, so there is no history to show.</summary>
    private ClassicRevisions BranchRevisions
    {
        get
        {
            if (Unfinished is { IsRebase: true } rebase)
            {
                throw rebase.Refusal();
            }

            return new ClassicRevisions(this, Repository);
        }
    }

    private Repository Repository
    {
        get
        {
            if (!isRepositoryReady)
            {
                repository ??= StartRepository();
                repository.OnWritten = OnWritten;
                isRepositoryReady = true;
            }

            return repository!;
        }
    }

    public static void CreateKey(string keyFile)
    {
        Span<byte> key = stackalloc byte[32];
        Age.Crypto.Primitives.RandomBytes(key);
        AtomicFile.Write(keyFile, key, overwrite: false);
        key.Clear();
    }

    public Listing List()
    {
        lock (gate)
        {
            Scan();
            return lastScan;
        }
    }

    public Catalog ReadCatalog() => Catalog.Scan(this);

    public Entry? Find(string name)
    {
        var stem = ClassicPaths.StemOf(name);
        if (name.AsSpan().Count('/') < 60 && NameAt(stem) == name)
        {
            return ClassicNames.ToEntry(name, stem);
        }

        // geheim.rb files some entries under another name's path.
        lock (gate)
        {
            _ = Files;
            lastScanByName ??= lastScan.Entries.DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name);
            return lastScanByName.GetValueOrDefault(name) is { } misfiled && NameAt(misfiled.Id) == name
                ? misfiled
                : null;
        }
    }

    public EntryContent Open(Entry entry)
    {
        var reader = Files;
        unfinishedReads.Require(repository, entry);
        var data = SmallFiles.TryOpen(PathOf(entry.Id + ClassicPaths.Data));
        if (data is null && !Has(entry.Id + ClassicPaths.Index))
        {
            throw FoostoreException.NotFound($"The entry '{entry.Name}' is no longer there.");
        }

        return reader.Read(entry.Id, entry.Name, data, data?.Length ?? 0, ReadMeta(entry.Id));
    }

    /// <summary>Finding the entry has read every name already, to check the PIN.</summary>
    public bool HasConflictCopy(string name)
    {
        lock (gate)
        {
            if (isScanOutdated || files is null)
            {
                Scan();
            }

            conflictCopies ??= ((ScannedEntries)lastScan.Entries).CopiesByOriginal();
            return conflictCopies[name].Any(copy => Has(copy.Id + ClassicPaths.Index));
        }
    }

    /// <summary>Called when a commit was checked out, which may have brought conflict copies.</summary>
    public void ForgetConflicts() => isScanOutdated = true;

    public string CanonicalName(string name) => ClassicNames.Checked(name);

    public string CanonicalTerm(string term) => term;

    public IWriteBatch BeginWrite()
    {
        _ = GitProgram.Locate();
        if (Unfinished is { } unfinished)
        {
            throw unfinished.Refusal();
        }

        _ = Files;
        var transaction = Transaction.Begin(Repository);
        try
        {
            // Another writer may have made the first entry meanwhile, with another PIN.
            if (lastScan.Entries.Count == 0)
            {
                List();
            }

            return new LargeEntryWatch(new ClassicBatch(this, transaction), OnLargeEntry);
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }

    /// <summary>Refuses where git stopped on a conflict, since its markers would be committed as ciphertext.</summary>
    public bool CommitStaged()
    {
        if (UnfinishedMerge.InIndexToo(Repository) is { } unfinished)
        {
            throw unfinished.Refusal();
        }

        var commits = new ClassicCommits(Repository);
        return CommitsOnlyIndex ? commits.CommitIndex() : commits.CommitWorkTree();
    }

    public IEnumerable<string> Orphans() =>
        Directory
            .EnumerateFiles(root, "*" + ClassicPaths.Data, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/'))
            .Where(path => ClassicPaths.StemOfFile(path) is { } stem && !Has(stem + ClassicPaths.Index));

    public IReadOnlyList<LocalChange> Uncommitted() => BranchRevisions.Uncommitted();

    /// <summary>
    /// Nothing in this format proves who wrote a file, so a stray is judged by its name and never taken in.
    /// </summary>
    public IEnumerable<Leftover> Examine(IReadOnlyList<string> strays) =>
        strays.Select(path =>
            ClassicPaths.Endings.Any(ending => path.Contains(ending, StringComparison.Ordinal))
                ? new Leftover($"The stray file '{path}' belongs to no entry, but may hold a version of one. Keep it.")
                : Leftover.Unrelated(path, root)
        );

    public IReadOnlyList<string> Reset()
    {
        using var transaction = Transaction.Begin(Repository, dropsPending: true);
        Unfinished?.Forget();
        var rebuilder = new ObjectRebuilder(Repository, transaction, IsEntryFile);
        var head = Repository.Head;
        if (head is not null)
        {
            rebuilder.Require(head);
        }

        WorkTreeReset.Run(Repository, transaction, head, IsEntryFile);
        return rebuilder.Notes;
    }

    public bool Has(string path) => File.Exists(PathOf(path));

    public byte[]? ReadMeta(string stem) => SmallFiles.TryReadAll(PathOf(stem + ClassicPaths.Meta));

    /// <summary>The name of the entry at a stem, or null if there is none.</summary>
    public string? NameAt(string stem)
    {
        var reader = Files;
        var index = SmallFiles.TryReadAll(PathOf(stem + ClassicPaths.Index));
        return index is null ? null : reader.ReadName(stem, index);
    }

    public void Dispose()
    {
        files?.Cipher.Dispose();
        repository?.Dispose();
    }

    private static bool IsEntryFile(string path) => ClassicPaths.StemOfFile(path) is not null;

    private string PathOf(string path) => Path.Join(root, path);

    private ClassicFiles Scan()
    {
        var cipher = files?.Cipher ?? new ClassicCipher(options, () => askPin(!IndexScan.FindsAny(root)));
        var scan = IndexScan.Run(root, cipher);
        try
        {
            if (lastScan.Entries.Count == 0)
            {
                PinCheck.Require(scan.Listing.Entries, scan.Undecryptable, cipher.PinLength, options.Disagreement);
            }
        }
        catch (FoostoreException)
        {
            cipher.Dispose();
            files = null;
            throw;
        }

        lastScan = scan.Listing;
        lastScanByName = null;
        conflictCopies = null;
        isScanOutdated = false;
        files ??= new ClassicFiles(cipher);
        return files;
    }

    private Repository StartRepository()
    {
        if (Repository.TryOpen(root) is { } existing)
        {
            return existing;
        }

        if (new GitProgram(root).Try(["ls-files", "--", "*" + ClassicPaths.Index]).Output.Length > 0)
        {
            throw FoostoreException.Failed(
                $"{root} is a folder inside a larger git repository. It can be read, "
                    + "but to change it, make it a repository of its own with 'git init'."
            );
        }

        Ownership.Require(root);
        return Repository.Create(root, Branch);
    }
}
