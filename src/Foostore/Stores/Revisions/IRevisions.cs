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

    /// <summary>
    /// What two devices can compare to know that they have the same store. Null where the format has no such thing.
    /// </summary>
    string? Fingerprint { get; }

    /// <summary>The key that the entry of this name has, or had before it was removed.</summary>
    string KeyOf(string name);

    EntryVersion? Find(Commit? commit, string key);

    /// <summary>The keys whose files differ. The content may still be the same, as after a key rotation.</summary>
    IReadOnlyList<VersionChange> Diff(Commit? before, Commit? after);

    /// <summary>What a commit did other than change entries, such as adding a member; null if nothing.</summary>
    string? Remark(Commit? parent, Commit commit);

    /// <summary>
    /// A version under the name that it keeps after losing a conflict. Every device arrives at the same one.
    /// </summary>
    EntryVersion AsConflictCopy(EntryVersion version);

    Verdict Examine(Commit incoming);

    // The members below are about keys. A format that has only one needs none of them.

    /// <summary>Whether the store has ever had another key.</summary>
    bool HasRotated => false;

    /// <summary>The fingerprint of the key that sealed a commit.</summary>
    string SealingKey(Commit commit) => "";

    /// <summary>Whether a commit is sealed with a key that this device could learn from it.</summary>
    bool BringsOtherKey(Commit commit) => false;

    /// <summary>Whether a commit is under the newest key, and so may be sent though no remote has had it.</summary>
    bool MayLeave(Commit unsent) => true;

    /// <summary>What taking in an examined head would do to the members.</summary>
    MemberChange PreviewMembers(Commit incoming, Trust trust, IReadOnlyList<Commit> bases) => MemberChange.None;

    /// <summary>Takes the writers' lock, with <see cref="Head"/> brought up to date.</summary>
    Transaction Begin();

    /// <summary>Commits, and checks out, a new state. Gives warnings for the user.</summary>
    IReadOnlyList<string> Record(Transaction transaction, NewState state);

    /// <summary>Writes a commit of a state, under the newest key and on any parents, without checking it out.</summary>
    /// <param name="replayed">The commit that it stands for, whose time and maker it keeps.</param>
    Commit Draft(Transaction transaction, NewState state, IReadOnlyList<Commit> parents, Commit? replayed);

    /// <summary>
    /// Checks out an examined commit that descends from <see cref="Head"/>, or a draft that replaces it.
    /// Like <see cref="Record"/>, it overwrites no uncommitted work.
    /// </summary>
    void FastForward(Transaction transaction, Commit target);
}
