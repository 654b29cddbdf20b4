using Foostore.Age;
using Foostore.Entries;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;
using Foostore.Text;

namespace Foostore.Stores.Vault;

/// <summary>
/// The vault format. The sealed commit is the truth, and a file in the work tree counts only if it is that commit's.
/// </summary>
internal sealed class VaultStore : IStore
{
    private readonly HeadVerifier verifier;
    private readonly CardCache cards;
    private readonly Lock gate = new();
    private Snapshot? snapshot;
    private Transaction? writing;

    /// <param name="unlock">Gives this device's identity, when it is first needed.</param>
    public VaultStore(string root, Func<IIdentity> unlock)
    {
        Repository = Repository.TryOpen(root)
            ?? throw FoostoreException.Damaged(
                $"The vault in {root} has lost its .git folder, so nothing in it can be verified. "
                    + "Clone it again, or read it with age as its README.md says."
            );
        Keyrings = new Keyrings(Repository.Objects, unlock);
        Names = new NameCache(Repository);
        cards = new CardCache(Repository);
        verifier = new HeadVerifier(Repository, Keyrings, Names);
    }

    public string Root => Repository.WorkTree;

    public Repository Repository { get; }

    public Keyrings Keyrings { get; }

    /// <summary>Whether it has been read, and so has its keys.</summary>
    public bool IsUnlocked => snapshot is not null;

    public NameCache Names { get; }

    /// <summary>Told the name of an entry that a git host may refuse, before it is stored.</summary>
    public Action<string> OnLargeEntry { get; init; } = _ => { };

    public bool CachesCatalog => true;

    public IDeviceEntries DeviceEntries => new DeviceEntries(this);

    public IRevisions Revisions => new VaultRevisions(this);

    /// <summary>The member that this device is, known once <see cref="Current"/> has been read.</summary>
    public Member? OwnMember { get; private set; }

    /// <summary>The verified state of the branch as it is now.</summary>
    public Snapshot Current
    {
        get
        {
            lock (gate)
            {
                if (snapshot is null || !IsStillCurrent(snapshot))
                {
                    snapshot = Load();
                }

                return snapshot;
            }
        }
    }

    /// <summary>As <see cref="Current"/> last gave it, without looking at the branch again.</summary>
    public Snapshot Known => snapshot ?? Current;

    /// <summary>Makes an empty vault in a folder that has no commit yet.</summary>
    public static void Create(string root, Member first)
    {
        using (var repository = Repository.TryOpen(root) ?? Repository.Create(root))
        {
            Configure(repository);
        }

        using var vault = new VaultStore(root, () =>
            throw new InvalidOperationException("A new keyring needs no opening.")
        );
        vault.OwnMember = first;
        using var transaction = Transaction.Begin(vault.Repository);
        var files = VaultLayout.FixedFiles.ToDictionary(
            file => file.Path,
            file => (TreeItem?)transaction.AddFile(System.Text.Encoding.UTF8.GetBytes(file.Text))
        );
        var keyring = vault.AddKeyring(transaction, Keyring.Create(first), files);
        vault.Commit(transaction, transaction.AddTree(null, files), keyring, []);
    }

    /// <summary>
    /// A reflog would record who ran plain git here; a split index keeps a write quick in a large vault.
    /// </summary>
    public static void Configure(Repository repository)
    {
        repository.Git.Run("config", "core.logAllRefUpdates", "false");
        repository.Git.Run("config", "core.splitIndex", "true");

        // Git names the shared half of the index by its hash, so the user's own git must not skip that.
        repository.Git.Run("config", "index.skipHash", "false");
    }

    public Listing List()
    {
        var current = Current;
        var listing = Names.List(current);
        new ConflictNote(Repository).Update(current, listing);
        return listing;
    }

    public Catalog ReadCatalog()
    {
        var current = Current;
        var catalog = cards.Read(current);
        new ConflictNote(Repository).Update(current, new Listing(Catalog.EntriesOf(catalog.Cards), catalog.Problems));
        return catalog;
    }

    public bool HasConflictCopy(string name) => new ConflictNote(Repository).HasCopyOf(Known, name);

    public bool MayHaveConflicts() => !new ConflictNote(Repository).KnowsOfNone(Current);

    public Entry? Find(string name)
    {
        var current = Current;
        name = EntryName.Tidy(name);
        var id = current.Key.IdOf(name);

        // Only a listing knows the mark; finding an entry must not depend on its file being readable.
        return Repository.Objects.Find(current.Commit.Tree, VaultLayout.PathOf(id)) is null
            ? null
            : new Entry(name, id, MarkedBinary: false);
    }

    public EntryContent Open(Entry entry)
    {
        var current = Known;
        var id = current.Key.IdOf(entry.Name);
        var path = VaultLayout.PathOf(id);
        var blob = Repository.Objects.Find(current.Commit.Tree, path)?.Id
            ?? throw FoostoreException.NotFound($"The entry '{entry.Name}' is no longer there.");

        // The second look covers a writer that finished between the first one and asking for it.
        var file = TryOpenCommitted(current, path, blob) ?? TryOpenCommitted(current, path, blob);
        if (file is null)
        {
            throw EntryFile.Damaged(id, entry.Name, "it is missing, or is not the one that was committed");
        }

        var (header, content) = EntryFile.Read(file, current.Key, id, entry.Name);
        return new EntryContent(header.Info, content);
    }

    public string CanonicalName(string name) => EntryName.Parse(name);

    public string CanonicalTerm(string term) => Nfc.Normalize(term);

    public IWriteBatch BeginWrite() => new LargeEntryWatch(new VaultBatch(this, Begin()), OnLargeEntry);

    public bool CommitStaged()
    {
        _ = Current;
        return false;
    }

    /// <summary>None: the name is in the same file as the content.</summary>
    public IEnumerable<string> Orphans() => [];

    public IReadOnlyList<LocalChange> Uncommitted() => VaultWorkTree.Changes(this);

    public IEnumerable<Leftover> Examine(IReadOnlyList<string> strays) => Rescue.Survey(this, strays);

    public IReadOnlyList<string> Reset()
    {
        snapshot = null;
        return new VaultReset(this, verifier).Run();
    }

    /// <summary>Takes the writers' lock, with <see cref="Current"/> up to date and then fixed.</summary>
    public Transaction Begin()
    {
        // Any prompt comes before the lock, where it holds up nobody.
        _ = Current;
        var transaction = Transaction.Begin(Repository);
        try
        {
            lock (gate)
            {
                if (Repository.ReadRef(Repository.Branch) != snapshot?.Commit.Id)
                {
                    snapshot = VerifyAndRecord();
                }

                writing = transaction;
                return transaction;
            }
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }

    public Keyring AddKeyring(Transaction transaction, Keyring keyring, IDictionary<string, TreeItem?> files)
    {
        var file = transaction.AddFile(keyring.Encrypt());
        files[StoreFormats.KeyringFile] = file;
        return Keyrings.Adopt(file, keyring);
    }

    public void Commit(Transaction transaction, ObjectId tree, Keyring keyring, IReadOnlyList<Commit> parents)
    {
        var bytes = Seal.Compose(tree, parents.Select(parent => parent.Id), keyring, OwnMember);
        CheckOut(transaction, new Snapshot(transaction.AddCommit(bytes), keyring));
    }

    public void CheckOut(Transaction transaction, Snapshot next)
    {
        if (snapshot is not null)
        {
            KeyRules.RequireStep(snapshot, next);
        }

        if (snapshot?.Keyring != next.Keyring)
        {
            new MemberNotes(Repository).StartWatching(snapshot?.Keyring ?? next.Keyring);
        }

        transaction.CheckOut(snapshot?.Commit, next.Commit, StoreFormats.VerifiedRef);
        var keyChanged = snapshot?.Key.Fingerprint != next.Key.Fingerprint;
        snapshot = next;
        if (keyChanged)
        {
            verifier.Record(next);
        }
    }

    public void Dispose()
    {
        Keyrings.Dispose();
        Repository.Dispose();
    }

    private Snapshot Load()
    {
        Snapshot? unrecorded = null;
        try
        {
            var verified = Verify();
            if (verifier.IsRecorded(verified))
            {
                return verified;
            }

            unrecorded = verified;
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            // We may have seen a writer halfway. Only what is seen under the lock counts.
        }

        try
        {
            using var transaction = Transaction.Begin(Repository);
            return VerifyAndRecord();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FoostoreException { Failure: Failure.Failed })
        {
            // A backup on read-only media can still be read.
            return unrecorded ?? Verify();
        }
    }

    private Snapshot Verify()
    {
        var verified = verifier.Verify();
        verifier.RequireIntactWorkFiles(verified.Commit);
        OwnMember = Keyrings.OpenerOf(verified.Keyring) ?? OwnMember;
        return verified;
    }

    private Snapshot VerifyAndRecord()
    {
        var verified = Verify();
        verifier.Record(verified);
        return verified;
    }

    private bool IsStillCurrent(Snapshot seen) =>
        writing is { IsOpen: true } || Repository.ReadRef(Repository.Branch) == seen.Commit.Id;

    /// <summary>The work tree's file if it is the committed one, or git's copy while a writer is at work.</summary>
    private Stream? TryOpenCommitted(Snapshot seen, string path, ObjectId blob)
    {
        if (Repository.OpenIfSame(path, blob) is { } file)
        {
            return file;
        }

        return IsBeingWritten(seen) ? Repository.Objects.Open(blob).Content : null;
    }

    private bool IsBeingWritten(Snapshot seen) =>
        Journal.IsPending(Repository) || Repository.ReadRef(Repository.Branch) != seen.Commit.Id;
}
