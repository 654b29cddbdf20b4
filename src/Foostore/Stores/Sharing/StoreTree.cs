using Foostore.Entries;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;
using Foostore.Stores.Vault;

namespace Foostore.Stores.Sharing;

/// <summary>
/// The user's own vault and the shared folders as one store. A name belongs to the own vault if that has an entry
/// of the name, or if no shared folder covers it. The members about a repository are those of the own vault.
/// </summary>
/// <param name="openVault">Gives a shared folder's vault, the same one each time.</param>
/// <param name="warn">Told if a folder is used while the own vault is damaged.</param>
internal sealed class StoreTree(VaultStore own, Func<Mount, VaultStore> openVault, Action<string>? warn = null) : IStore
{
    private readonly Lock gate = new();
    private List<SharedPart>? folders;
    private volatile TreeBatch? writing;

    public OwnPart Own { get; } = new(own);

    public OwnOutline Outline { get; } = new(own, warn ?? (_ => { }));

    public FolderRecords Records => new(own);

    /// <summary>Told what a write has shown to other people, or taken from them.</summary>
    public Action<string> OnCrossing { get; init; } = _ => { };

    /// <summary>As they are now, by name: a shell or a service outlives a join.</summary>
    public IReadOnlyList<SharedPart> Folders
    {
        get
        {
            lock (gate)
            {
                if (folders is null || writing is not { IsOpen: true })
                {
                    folders = ReadFolders(folders ?? []);
                }

                return folders;
            }
        }
    }

    public IReadOnlyList<IStore> Parts => [Own, .. Folders];

    public string Root => own.Root;

    public IRevisions Revisions => Own.Revisions;

    public bool CachesCatalog => true;

    public IStore PartOf(string name) => Holder(name);

    public string? SharedFolderOf(string name) => Holder(name).SharedFolder;

    public Listing List() => ListAround("");

    public Listing ListAround(string folder)
    {
        var reached = Folders.Where(part => FolderName.Nest(part.Folder, folder)).ToList();
        var listing = ReadOwn(reached, Own.List, problem => new Listing([], [problem]));
        foreach (var part in reached)
        {
            var theirs = Read(part, part.List, problem => new Listing([], [problem]));
            var entries = Joined(Sorted.Entries, listing.Entries, part, theirs.Entries);
            listing = new Listing(entries, [.. listing.Problems, .. theirs.Problems]);
        }

        return listing;
    }

    public Catalog ReadCatalog()
    {
        var catalog = ReadOwn(Folders, Own.ReadCatalog, problem => new Catalog([], [problem]));
        foreach (var part in Folders)
        {
            var theirs = Read(part, part.ReadCatalog, problem => new Catalog([], [problem]));
            var cards = Joined(Sorted.Cards, catalog.Cards, part, theirs.Cards);
            catalog = new Catalog(cards, [.. catalog.Problems, .. theirs.Problems]);
        }

        return catalog;
    }

    public IReadOnlyList<Absence> Absences()
    {
        var hidden = Folders.SelectMany(part => OwnEntriesIn(part).Where(entry => Hides(entry, part)));
        return
        [
            .. NotJoined().Select(record => new Absence(record.Folder, AbsenceKind.NotJoined)),
            .. hidden.Select(entry => new Absence(entry.Name, AbsenceKind.Hidden)),
        ];
    }

    public Entry? Find(string name) => Entered(Holder(name)).Find(name);

    public EntryContent Open(Entry entry) => Entered(Source(entry)).Open(entry);

    public bool HasConflictCopy(string name) => Holder(name).HasConflictCopy(name);

    public bool MayHaveConflicts() =>
        ReadOwn(Folders, Own.MayHaveConflicts, _ => false)
        || Folders.Any(part => Read(part, part.MayHaveConflicts, _ => false));

    public string CanonicalName(string name) => Own.CanonicalName(name);

    public string CanonicalTerm(string term) => Own.CanonicalTerm(term);

    public IWriteBatch BeginWrite() => Begin();

    public TreeBatch Begin()
    {
        var batch = new TreeBatch(this);
        try
        {
            lock (gate)
            {
                folders = ReadFolders(folders ?? []);
                writing = batch;
                return batch;
            }
        }
        catch
        {
            batch.Dispose();
            throw;
        }
    }

    /// <summary>No vault stages anything. Asking a damaged own one would fail a write that a folder has taken.</summary>
    public bool CommitStaged() => Folders.Count == 0 && Own.CommitStaged();

    public IEnumerable<string> Orphans() => [];

    public IReadOnlyList<LocalChange> Uncommitted() => Own.Uncommitted();

    public IEnumerable<Leftover> Examine(IReadOnlyList<string> strays) => Own.Examine(strays);

    public IReadOnlyList<string> Reset() => Own.Reset();

    /// <summary>The vaults belong to whoever opened them.</summary>
    public void Dispose() { }

    /// <summary>The part that has this name, or would get it.</summary>
    public VaultPart Holder(string name)
    {
        var present = Folders;
        if (present.Count == 0)
        {
            return Own;
        }

        var tidy = EntryName.Tidy(name);
        return present.FirstOrDefault(part => part.Covers(tidy)) is { } shared && !Outline.Has(tidy) ? shared : Own;
    }

    /// <summary>The part that this very entry came from.</summary>
    public VaultPart Source(Entry entry) =>
        (folders ?? Folders).FirstOrDefault(part => part.Covers(entry.Name)) is { } shared && !Outline.IsSourceOf(entry)
            ? shared
            : Own;

    /// <summary>Those that were there before the folder, or that a device without it wrote. They are not shared.</summary>
    public List<Entry> OwnEntriesIn(SharedPart part) =>
        Outline.Attempt(() => Sorted.Entries.Below(Own.List().Entries, part.Folder), _ => []);

    /// <summary>None while the own vault is damaged and folders go on without it.</summary>
    public List<FolderRecord> ReadableRecords() => ReadOwn(Folders, Records.Latest, _ => []);

    /// <summary>The folders that the user's other devices have, and this one has not.</summary>
    public List<FolderRecord> NotJoined() =>
        ReadableRecords().FindAll(record => !Folders.Any(part => IsOf(record, part)));

    /// <summary>A folder that cannot be opened goes by its name.</summary>
    public bool IsOf(FolderRecord record, SharedPart part) =>
        Read(part, () => part.Vault.Known.Keyring.VaultId == record.Vault, _ => part.Folder == record.Folder);

    /// <summary>
    /// An own entry hides the shared one of its name, and that one's conflict copies, which could replace it.
    /// </summary>
    private static IReadOnlyList<T> Joined<T>(
        SortedItems<T> sorted,
        IReadOnlyList<T> all,
        SharedPart part,
        IReadOnlyList<T> theirs
    )
    {
        var ours = sorted.Below(all, part.Folder);
        if (ours.Count == 0)
        {
            return sorted.With(all, part.Folder, theirs);
        }

        var taken = ours.Select(sorted.NameOf).ToHashSet();
        bool IsHidden(string name) => taken.Contains(name) || taken.Contains(ConflictName.OriginalOf(name) ?? name);
        return sorted.With(all, part.Folder, ours.Concat(theirs.Where(item => !IsHidden(sorted.NameOf(item)))));
    }

    private bool Hides(Entry entry, SharedPart part) => Read(part, () => part.Find(entry.Name) is not null, _ => false);

    /// <summary>Its damage ends the command only if there is no folder to serve.</summary>
    private T ReadOwn<T>(IReadOnlyList<SharedPart> beside, Func<T> read, Func<string, T> instead) =>
        beside.Count == 0 ? read() : Outline.Attempt(read, instead);

    private T Read<T>(SharedPart part, Func<T> read, Func<string, T> instead)
    {
        try
        {
            Entered(part);
            return read();
        }
        catch (Exception error) when (SharedPart.IsFault(error))
        {
            return instead(part.ProblemOf(error));
        }
    }

    /// <summary>What is read during a write must stay as it is until the commit.</summary>
    private VaultPart Entered(VaultPart part)
    {
        if (part != Own)
        {
            writing?.Enter(part);
        }

        return part;
    }

    private string NameOf(Mount mount)
    {
        if (Outline.KnownKeyring is { } keyring && mount.ReadName(keyring) is { } name)
        {
            return name;
        }

        try
        {
            return mount.ReadName(openVault(mount).Current.Keyring) ?? mount.StandInName;
        }
        catch (Exception error) when (SharedPart.IsFault(error))
        {
            return mount.StandInName;
        }
    }

    private List<SharedPart> ReadFolders(List<SharedPart> known)
    {
        SharedPart PartAt(Mount mount) =>
            known.Find(part => part.Mount == mount)
            ?? new SharedPart(mount, NameOf(mount), () => openVault(mount), Outline);

        var present = Mount.AllIn(own.Repository).ConvertAll(PartAt);
        present.Sort((left, right) => string.CompareOrdinal(left.Folder, right.Folder));
        return present;
    }
}
