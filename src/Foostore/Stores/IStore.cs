using Foostore.Stores.Content;
using Foostore.Stores.Revisions;

namespace Foostore.Stores;

/// <summary>A store of either format. Reads take no lock and may run on several threads.</summary>
internal interface IStore : IDisposable
{
    /// <summary>The folder that holds the repository.</summary>
    string Root { get; }

    /// <summary>The history, as syncing and restoring see it.</summary>
    IRevisions Revisions { get; }

    /// <summary>
    /// Whether <see cref="ReadCatalog"/> costs about as much as a listing. If not, it opens every entry.
    /// </summary>
    bool CachesCatalog { get; }

    /// <summary>The stores that hold the entries, each with a history of its own. The user's own comes first.</summary>
    IReadOnlyList<IStore> Parts => [this];

    /// <summary>Of a part, the shared folder that it is; null for the user's own entries, and for the whole.</summary>
    string? SharedFolder => null;

    /// <summary>The part that holds this name, or would get it.</summary>
    IStore PartOf(string name) => this;

    /// <summary>
    /// The shared folder, such as <c>family/</c>, that holds this name or would get it; null for the user's own.
    /// Other people write there, so nothing may act on such an entry unasked, or put a secret there unasked.
    /// </summary>
    string? SharedFolderOf(string name) => null;

    /// <summary>Null unless this is a single vault.</summary>
    IDeviceEntries? DeviceEntries => null;

    Listing List();

    /// <summary>A listing that may lack the parts which have nothing in this folder, and so their problems.</summary>
    Listing ListAround(string folder) => List();

    IReadOnlyList<Absence> Absences() => [];

    /// <summary>Each entry's name, user name, sites and tags.</summary>
    Catalog ReadCatalog();

    /// <summary>The entry with exactly this name, or null.</summary>
    Entry? Find(string name);

    EntryContent Open(Entry entry);

    /// <summary>Whether a merge kept a second version of an entry that was just found. It costs no listing.</summary>
    bool HasConflictCopy(string name);

    /// <summary>False where it is known, without a listing, that no entry has a conflict copy.</summary>
    bool MayHaveConflicts() => true;

    /// <summary>
    /// The name that an entry written as <paramref name="name"/> gets. Refuses one that the format cannot hold.
    /// </summary>
    string CanonicalName(string name);

    /// <summary>A search term or folder, in the Unicode form that this store's names have.</summary>
    string CanonicalTerm(string term);

    /// <summary>
    /// Waits for the writers' lock and holds it until the batch is disposed. Reads made meanwhile see
    /// the latest state, without the batch, so read-modify-write is safe inside it.
    /// </summary>
    IWriteBatch BeginWrite();

    /// <summary>Commits what earlier batches only staged. False if there was nothing, as always in a vault.</summary>
    bool CommitStaged();

    /// <summary>The paths of content that no entry names any more.</summary>
    IEnumerable<string> Orphans();

    /// <summary>What differs from the last commit. The caller holds no transaction.</summary>
    IReadOnlyList<LocalChange> Uncommitted();

    /// <summary>Says what these stray files hold, and what else is kept outside the store.</summary>
    IEnumerable<Leftover> Examine(IReadOnlyList<string> strays);

    /// <summary>
    /// Goes back to the last commit; in a vault, to the last one that was verified. Stray files stay.
    /// Gives what the user must be told: what was mended, and what was kept aside.
    /// </summary>
    IReadOnlyList<string> Reset();
}
