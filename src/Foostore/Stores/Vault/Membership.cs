using Foostore.Age.Keys;
using Foostore.Git;
using Foostore.Stores.Revisions;
using Foostore.Text;

namespace Foostore.Stores.Vault;

/// <summary>Adds and removes members, each in one commit.</summary>
internal static class Membership
{
    /// <summary>Encrypts only the keyring anew.</summary>
    public static Member AddMember(this VaultStore vault, string label, KeyRecipient key)
    {
        var member = new Member(Nfc.Normalize(label), key.Text);
        using var transaction = vault.Begin();
        var keyring = vault.Current.Keyring;
        RequireRoomFor(member, keyring);
        using var writer = new VaultWriter(vault, transaction);
        var extended = writer.Store(keyring.Extended(Roster.Usable([.. keyring.Members, member], key.Kind), keyring));
        var notes = new MemberNotes(vault.Repository);
        notes.StartWatching(keyring);
        notes.NoteSeen([member], keyring);
        notes.NoteAdded([member], keyring);
        writer.Commit(Unchanged(vault), keyring.Newest, extended);
        return member;
    }

    /// <summary>
    /// The members that a label, or a key's digest, means here. Another device can move a label to another key, or drop
    /// itself from the list and keep the key, so what this device saw counts first, and a former member is found too.
    /// </summary>
    /// <param name="before">
    /// The keyring from before the fetch, which a replay may have taken out of the history.
    /// </param>
    public static List<Member> MembersCalled(this VaultStore vault, string label, Keyring before)
    {
        var current = vault.Current.Keyring;
        var notes = new MemberNotes(vault.Repository);
        var unseen = notes.Unseen(current);
        var keyrings = Keyrings(vault).Union([before]).ToList();
        var holders = keyrings.FindAll(keyring => keyring.Members.Any(member => member.IsCalled(label)));
        foreach (var keyring in holders)
        {
            var seenSo = keyring.Members.Except(notes.Unseen(keyring)).Where(member => member.IsCalled(label)).ToList();
            if (keyring == current && seenSo.Count > 0)
            {
                return [.. current.Members.Where(member => member.IsCalled(label))];
            }

            var relabelled = unseen.FindAll(seenSo.Has);
            if (relabelled.Count > 0)
            {
                return relabelled;
            }
        }

        var called = holders
            .Take(1)
            .SelectMany(keyring => keyring.Members)
            .Where(member => member.IsCalled(label))
            .ToList();
        var seenOtherwise = current.Members.Except(unseen).ToList();
        called.RemoveAll(member => seenOtherwise.Has(member) || WasRemovedHere(vault, member, keyrings));
        if (called.Count == 0)
        {
            throw FoostoreException.NotFound($"There is no member '{label}'. 'foostore member ls' lists them.");
        }

        return called;
    }

    /// <summary>Who would get the new key.</summary>
    public static List<Member> MembersWithout(
        this VaultStore vault,
        IReadOnlyList<Member> leaving,
        IReadOnlyList<string> ownRecipients
    )
    {
        var members = vault.Current.Keyring.Members;
        var ownStaying = ownRecipients
            .Select(recipient => new Member("this-device", recipient))
            .Where(own => !leaving.Has(own))
            .ToList();
        var staying = members.Where(member => !leaving.Has(member)).ToList();
        var own = staying.Find(ownStaying.Has);
        if (own is null && leaving.FirstOrDefault(member => ownRecipients.Contains(member.Recipient)) is { } self)
        {
            if (members.Count == 1)
            {
                throw FoostoreException.Refused("The last member stays, or nobody could open the vault.");
            }

            throw FoostoreException.Refused(
                $"'{self.Label}' is this device, which would then know the new key. Remove it from another device."
            );
        }

        // A member can encrypt the keyring to this device and leave its line out.
        own ??= ownStaying[0];
        return Roster.Usable([.. staying, own], own.Kind);
    }

    /// <summary>
    /// Makes a new key that those members do not get, and encrypts every entry under it. Gives warnings for the user.
    /// </summary>
    /// <param name="chosenFrom">The keyring that the choice was made from.</param>
    public static IReadOnlyList<string> Remove(
        this VaultStore vault,
        IReadOnlyList<Member> leaving,
        IReadOnlyList<string> ownRecipients,
        Keyring chosenFrom
    )
    {
        using var transaction = vault.Begin();
        var keyring = vault.Current.Keyring;
        if (keyring != chosenFrom)
        {
            throw FoostoreException.Refused(
                "The members changed meanwhile, so nobody was removed. Run the command again."
            );
        }

        // Release 1.0 could merge a rotation and lose its key. Taking that key up again mends such a history.
        var history = vault.Repository.Range(vault.Current.Commit.Id);
        var lost = history.Where(commit =>
            commit.KeyIn(keyring) is null && vault.Keyrings.OwnKeyOf(commit) is not null
        );
        using var writer = new VaultWriter(vault, transaction);
        List<Keyring> rivals = [.. lost.Select(vault.Keyrings.TryOpen).OfType<Keyring>().Distinct()];
        var rotated = writer.StoreNewKey(keyring.Rotate(vault.MembersWithout(leaving, ownRecipients), rivals, leaving));
        return writer.Commit(Unchanged(vault), keyring.Newest, rotated);
    }

    private static NewState Unchanged(VaultStore vault) =>
        new(vault.Current.Commit, new Dictionary<string, EntryVersion?>());

    /// <summary>Those of the whole history that this device opens, the current one first.</summary>
    private static IEnumerable<Keyring> Keyrings(VaultStore vault) =>
        vault.Repository.Range(vault.Current.Commit.Id).Select(vault.Keyrings.TryOpen).OfType<Keyring>().Distinct();

    /// <summary>
    /// Only a key that this device made is sure not to be known to the member: whoever makes a key has it.
    /// </summary>
    private static bool WasRemovedHere(VaultStore vault, Member member, List<Keyring> keyrings)
    {
        var notes = new MemberNotes(vault.Repository);
        var itsKeyrings = keyrings.FindAll(keyring => keyring.Members.Has(member));
        return vault.Current.Keyring.Keys.Any(key =>
            notes.WasMadeHere(key) && !itsKeyrings.Exists(keyring => keyring.Holds(key.Fingerprint))
        );
    }

    private static void RequireRoomFor(Member member, Keyring keyring)
    {
        var (label, members) = (member.Label, keyring.Members);
        if (label.Length is 0 or > Member.MostLabelLength || label.Any(char.IsControl) || label != label.Trim())
        {
            throw FoostoreException.Refused(
                $"A label is one line of 1 to {Member.MostLabelLength} characters, with no space at either end."
            );
        }

        if (members.Any(other => other.Label == label))
        {
            throw FoostoreException.Refused($"There is already a member '{label}'. Choose another label.");
        }

        if (members.FirstOrDefault(other => other.Recipient == member.Recipient) is { } same)
        {
            throw FoostoreException.Refused($"That key is already the member '{same.Label}'.");
        }

        if (keyring.Kind != member.Kind)
        {
            var type = keyring.Kind == KeyKind.Hybrid ? "pq" : "x25519";
            throw FoostoreException.Refused(
                "One vault never mixes post-quantum and X25519 keys. "
                    + $"Make this one with 'foostore key new --key-type {type}'."
            );
        }

        if (members.Count >= Keyring.MostMembers)
        {
            throw FoostoreException.Refused($"A vault has at most {Keyring.MostMembers} members. Remove one first.");
        }

        if (Roster.Usable([member], member.Kind).Count == 0)
        {
            throw FoostoreException.Refused(
                "Nothing can be encrypted to that key. 'foostore key show' on that device prints it."
            );
        }
    }
}
