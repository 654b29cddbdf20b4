using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Stores.Vault;

/// <summary>
/// Settles the members for a merge. Under one key they add up. Across a rotation, whoever the newer side lacks
/// is out, unless this very device added that member and the other side never removed it.
/// </summary>
internal sealed class KeyringMerge(VaultStore vault, Commit incoming, IReadOnlyList<Commit> bases)
{
    private readonly Keyring ours = vault.Current.Keyring;
    private readonly Keyring? theirs = vault.Keyrings.TryOpen(incoming);

    public KeyringPlan Plan(Trust trust)
    {
        if (theirs is null)
        {
            if (trust == Trust.EarlierKey || bases.Any(HasTheirKeyring))
            {
                return new KeyringPlan(
                    KeyringSource.Ours,
                    ours.Members,
                    MemberChange.None with
                    {
                        KeepsTheirs = false,
                    }
                );
            }

            throw FoostoreException.Failed(
                "A member was added there before this device was, so this device cannot open that keyring. "
                    + "Sync from an older device first."
            );
        }

        var removedThere = trust is Trust.NewerKey or Trust.RivalKey ? RemovedThere(theirs) : [];
        var vouchedFor = new MemberNotes(vault.Repository).AddedHere(ours).Except(removedThere);
        var candidates = trust switch
        {
            Trust.Current => ours.Members.Concat(theirs.Members),
            Trust.EarlierKey => ours.Members,
            Trust.NewerKey => theirs.Members.Concat(vouchedFor),
            _ => ours.Members.Where(theirs.Members.Has).Concat(vouchedFor),
        };
        var members = Roster.Usable(candidates, ours.Kind);
        var source = SourceFor(trust, members, theirs);
        var addedOnOneSide = trust == Trust.Current ? [] : ours.Members.Concat(theirs.Members.Where(IsNewSinceBases));
        var leftOut = addedOnOneSide.Except(removedThere).Where(member => !members.Has(member));
        var change = new MemberChange(
            Removed: Labels(removedThere),
            LeftOut: Labels(leftOut),
            GetNewKey: source == KeyringSource.NewKey ? Labels(members) : [],
            KeepsTheirs: source == KeyringSource.Theirs
        );
        return new KeyringPlan(source, members, change);
    }

    /// <summary>Writes the planned keyring, where neither side has it yet.</summary>
    public StoredKeyring Store(KeyringPlan plan, VaultWriter writer) =>
        plan.Source switch
        {
            KeyringSource.Ours => StoredKeyring.Of(vault, vault.Current.Commit),
            KeyringSource.Theirs => StoredKeyring.Of(vault, incoming),
            KeyringSource.OursExtended => writer.Store(ours.Extended(plan.Members, theirs!)),
            KeyringSource.TheirsExtended => writer.Store(theirs!.Extended(plan.Members, ours)),
            _ => writer.StoreNewKey(ours.Rotate(plan.Members, [theirs!])),
        };

    private static List<string> Labels(IEnumerable<Member> members) =>
        [.. members.DistinctBy(member => member.Recipient).Select(member => member.Label)];

    private KeyringSource SourceFor(Trust trust, List<Member> members, Keyring other)
    {
        var theirsSuffices = other.HoldsAll(ours) && members.TrueForAll(other.Members.Has);
        var oursSuffices = ours.HoldsAll(other) && members.TrueForAll(ours.Members.Has);
        return trust switch
        {
            Trust.RivalKey => KeyringSource.NewKey,
            Trust.Current or Trust.NewerKey when theirsSuffices => KeyringSource.Theirs,
            Trust.NewerKey => KeyringSource.TheirsExtended,
            _ when oursSuffices => KeyringSource.Ours,
            _ => KeyringSource.OursExtended,
        };
    }

    /// <summary>Our members that the other side once had, and has no longer.</summary>
    private List<Member> RemovedThere(Keyring other)
    {
        var recorded = other.Removals.Where(removal => !ours.Holds(removal.Fingerprint));
        var digests = recorded.Select(removal => removal.KeyDigest).ToHashSet();

        // Release 1.0 records no removal, so the keyrings on the way are read too. A closed one might have held anyone.
        var way = vault.Repository.Range(incoming.Id, vault.Current.Commit.Id).Concat(bases);
        var keyrings = way.Select(vault.Keyrings.TryOpen).Distinct().ToList();
        return
        [
            .. ours.Members.Where(member =>
                !other.Members.Has(member)
                && (
                    digests.Contains(member.KeyDigest)
                    || keyrings.Exists(keyring => keyring is null || keyring.Members.Has(member))
                )
            ),
        ];
    }

    private bool IsNewSinceBases(Member member) =>
        bases.All(commit => vault.Keyrings.TryOpen(commit) is { } before && !before.Members.Has(member));

    private bool HasTheirKeyring(Commit commit) => vault.Keyrings.FileIn(commit) == vault.Keyrings.FileIn(incoming);
}
