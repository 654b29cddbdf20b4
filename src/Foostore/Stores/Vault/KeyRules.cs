using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Stores.Vault;

/// <summary>
/// The rules that make a removal hold. Every commit that is checked out passes <see cref="RequireStep"/>,
/// every fetched head <see cref="Examine"/>, and every push <see cref="MayLeave"/>.
/// </summary>
internal sealed class KeyRules(VaultStore vault)
{
    /// <summary>
    /// Without a limit, a member could fill the keyring so that the one which removes it is too large to read.
    /// </summary>
    private const int MostNewLines = 2_000;

    private Repository Repository => vault.Repository;

    /// <summary>
    /// Keys only grow, a replaced key never comes back into use, and members leave only with a new key.
    /// </summary>
    public static void RequireStep(Snapshot from, Snapshot to)
    {
        var (before, after) = (from.Keyring, to.Keyring);
        if (ReferenceEquals(before, after))
        {
            return;
        }

        if (!after.HoldsAll(before))
        {
            throw Broken("lose a key");
        }

        var isSameKey = after.Newest.Fingerprint == before.Newest.Fingerprint;
        if (!isSameKey && before.Holds(after.Newest.Fingerprint))
        {
            throw Broken("bring back a key that was replaced");
        }

        if (isSameKey && !Roster.Usable(before.Members, after.Kind).All(after.Members.Has))
        {
            throw Broken("drop a member and keep its key");
        }
    }

    /// <summary>Whether a commit that no remote has may be sent to one: nothing new leaves under an old key.</summary>
    public static bool MayLeave(Commit unsent, Snapshot head) => unsent.IsBy(head.Key);

    /// <summary>
    /// A commit below a head whose key that head lacks, for a head that came by clone or by plain git.
    /// </summary>
    public static Commit? LostKey(Repository repository, Keyrings keyrings, Snapshot head, ObjectId? verified)
    {
        var arrived = repository.Range(head.Commit.Id, verified is { } last ? [last] : []);
        return arrived.Find(commit => commit.KeyIn(head.Keyring) is null && keyrings.OwnKeyOf(commit) is not null);
    }

    public static string LostKeyFault(Commit head, Commit below) =>
        $"The commit {head.Id.Short} lacks the key of {below.Id.Short}, which it builds on. "
        + "Keys only grow, so it was made to undo a removal, or by someone without that key.";

    public static FoostoreException NotGenuine(Commit commit) =>
        FoostoreException.Damaged(
            $"The commit {commit.Id.Short} has no seal that this device can verify: "
                + "it was made by someone without the key, or this device was removed from the vault."
        );

    public Verdict Examine(Commit incoming)
    {
        var ours = vault.Current.Keyring;
        var theirs = vault.Keyrings.TryOpen(incoming);
        var keys = KeysOf(incoming, theirs, ours);
        if (keys.Count == 0)
        {
            return Verdict.Refused(NotGenuine(incoming).Message);
        }

        if (SealedOutside(incoming, keys, ours) is { } below)
        {
            return Verdict.Refused(LostKeyFault(incoming, below));
        }

        var verdict = new Verdict(TrustIn(keys, ours), [.. keys.Select(key => key.Fingerprint)]);
        if (theirs is not null && IsBloated(theirs, ours))
        {
            return verdict with { Obstacle = FoostoreException.Damaged("Its keyring is larger than a vault allows.") };
        }

        return verdict with
        {
            Obstacle = new TreeRules(Repository).Obstacle(vault.Current.Commit, incoming, verdict),
        };
    }

    private static FoostoreException Broken(string effect) =>
        FoostoreException.Damaged($"The new commit would {effect}, so nothing was changed.");

    /// <summary>The keys that a commit's maker had, the sealing one first. None if it is not genuine.</summary>
    private static IReadOnlyList<StoreKey> KeysOf(Commit commit, Keyring? theirs, Keyring ours)
    {
        if (theirs is null)
        {
            // It is from before this device joined. Each key in a keyring comes before those that it replaced.
            return [.. ours.Keys.SkipWhile(key => !commit.IsBy(key))];
        }

        var isRelated = theirs.Keys.Any(key => ours.Holds(key.Fingerprint));
        return isRelated && commit.IsBy(theirs.Newest) ? theirs.Keys : [];
    }

    private static Trust TrustIn(IReadOnlyList<StoreKey> keys, Keyring ours)
    {
        if (keys[0].Fingerprint == ours.Newest.Fingerprint)
        {
            return Trust.Current;
        }

        if (ours.Holds(keys[0].Fingerprint))
        {
            return Trust.EarlierKey;
        }

        return keys.Any(key => key.Fingerprint == ours.Newest.Fingerprint) ? Trust.NewerKey : Trust.RivalKey;
    }

    private static bool IsBloated(Keyring theirs, Keyring ours)
    {
        var newLines = theirs.Keys.Count + theirs.Removals.Count - ours.Keys.Count - ours.Removals.Count;
        return newLines > MostNewLines || theirs.Members.Count > Keyring.MostMembers;
    }

    /// <summary>
    /// A commit below the head that none of the head's keys sealed. Seals are compared and not keyrings, since a
    /// member could make a keyring that only some devices open, and so set them against each other.
    /// </summary>
    private Commit? SealedOutside(Commit head, IReadOnlyList<StoreKey> keys, Keyring ours)
    {
        var unknown = Repository.Range(head.Id, vault.Current.Commit.Id);
        if (unknown.Find(commit => !keys.Any(commit.IsBy)) is { } foreign)
        {
            return foreign;
        }

        var lacking = ours.Keys.ExceptBy(keys.Select(key => key.Fingerprint), key => key.Fingerprint).ToList();
        return lacking.Count == 0 ? null : Repository.Range(head.Id).Find(commit => lacking.Exists(commit.IsBy));
    }
}
