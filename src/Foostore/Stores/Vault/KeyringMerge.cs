using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>
/// Settles keys and members for a merge. A member added under a key that has since been rotated is kept only
/// if this very device added it: the removed member could have added any other, to get the new key.
/// </summary>
internal sealed class KeyringMerge(VaultStore vault, List<string> warnings)
{
    /// <summary>Null keeps our keyring as it is.</summary>
    public KeyringChoice? Merge(Commit theirCommit, StoreKey theirKey, IReadOnlyList<Commit> bases)
    {
        var (head, ours) = vault.Current;
        var theirFile = vault.Keyrings.FileIn(theirCommit);
        if (bases.Append(head).Any(commit => vault.Keyrings.FileIn(commit) == theirFile))
        {
            return null;
        }

        var theirs = vault.Keyrings.TryOpen(theirCommit);
        var isSameKey = theirKey.Fingerprint == ours.Newest.Fingerprint;
        if (!isSameKey && ours.Holds(theirKey.Fingerprint))
        {
            WarnOfDropped(AddedSince(bases, theirs?.Members ?? []), ours.Members);
            return null;
        }

        if (theirs is null)
        {
            throw FoostoreException.Failed("A member was added there before this device was, so this device cannot open that keyring. Sync from an older device first.");
        }

        if (isSameKey)
        {
            // Within one generation members are only ever added.
            var all = Union(ours.Members, theirs.Members);
            return all.Count == ours.Members.Count ? null : all.Count == theirs.Members.Count ? new KeyringChoice(theirs, theirFile) : new KeyringChoice(ours.WithMembers(all));
        }

        return AcrossRotation(ours, theirs, theirFile, bases);
    }

    private KeyringChoice AcrossRotation(Keyring ours, Keyring theirs, TreeItem? theirFile, IReadOnlyList<Commit> bases)
    {
        var notes = new OwnAdditions(vault.Repository);
        var ourAdditions = AddedSince(bases, ours.Members);
        var vouchedFor = ourAdditions.FindAll(member => notes.Contains(member, ours.Newest));
        var isTheirsNewer = theirs.Holds(ours.Newest.Fingerprint);
        var members = Union(isTheirsNewer ? theirs.Members : [.. ours.Members.Where(member => Has(theirs.Members, member))], vouchedFor);
        WarnOfDropped(ourAdditions.Concat(AddedSince(bases, theirs.Members)), members);
        var choice = !isTheirsNewer ? new KeyringChoice(ours.Rotate(members, theirs))
            : members.Count == theirs.Members.Count ? new KeyringChoice(theirs, theirFile)
            : new KeyringChoice(theirs.WithMembers(members));
        vouchedFor.ForEach(member => notes.Note(member, choice.Keyring.Newest));
        return choice;
    }

    private static bool Has(IEnumerable<Member> members, Member member) => members.Any(other => other.Recipient == member.Recipient);

    private static List<Member> Union(IReadOnlyList<Member> first, IEnumerable<Member> second)
    {
        List<Member> all = [.. first];
        foreach (var member in second.Where(member => !Has(first, member)))
        {
            all.Add(member with { Label = Member.FreeLabel(member.Label, all) });
        }

        return all;
    }

    /// <summary>None where a base's keyring is from before this device joined: then an addition cannot be told from a removal.</summary>
    private List<Member> AddedSince(IReadOnlyList<Commit> bases, IEnumerable<Member> members) =>
        [.. members.Where(member => bases.All(commit => vault.Keyrings.TryOpen(commit) is { } before && !Has(before.Members, member)))];

    private void WarnOfDropped(IEnumerable<Member> added, IReadOnlyList<Member> kept) => warnings.AddRange(added.Where(member => !Has(kept, member)).Select(member =>
        $"The member '{member.Label}' was added during a key rotation, and is left out. If you know who added it, add it again with 'foostore member add'."));
}
