using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Revisions;

/// <summary>
/// A store's commits as sets of entries. An entry is followed by its key: the name in a vault, and the path
/// in a classic store, where two entries can share a name.
/// </summary>
internal interface IRevisions
{
    Repository Repository { get; }

    /// <summary>The current commit, verified as far as the format allows. Null before the first.</summary>
    Commit? Head { get; }

    /// <summary>What two devices can compare to know that they have the same store. Null where the format has no such thing.</summary>
    string? Fingerprint { get; }

    /// <summary>The key that the entry of this name has, or had before it was removed.</summary>
    string KeyOf(string name);

    EntryVersion? Find(Commit? commit, string key);

    /// <summary>The keys whose files differ. The content may still be the same, as after a key rotation.</summary>
    IReadOnlyList<VersionChange> Diff(Commit? before, Commit? after);

    /// <summary>What a commit did other than change entries, such as adding a member; null if nothing.</summary>
    string? Remark(Commit? parent, Commit commit);

    /// <summary>A version under the name that it keeps after losing a conflict. Every device arrives at the same one.</summary>
    EntryVersion AsConflictCopy(EntryVersion version);

    /// <summary>Judges a fetched head. Throws <see cref="Failure.Damaged"/> for one that must never be merged.</summary>
    Trust Examine(Commit incoming);

    /// <summary>The labels of the members that would be out after merging an examined head.</summary>
    IEnumerable<string> MembersRemovedBy(Commit incoming);

    /// <summary>Takes the writers' lock, with <see cref="Head"/> brought up to date.</summary>
    Transaction Begin();

    /// <summary>Commits, and checks out, a new state. Gives warnings for the user.</summary>
    IReadOnlyList<string> Record(Transaction transaction, NewState state);

    /// <summary>Checks out an examined commit that descends from <see cref="Head"/>. Like <see cref="Record"/>, it overwrites no uncommitted work.</summary>
    void FastForward(Transaction transaction, Commit target);
}
