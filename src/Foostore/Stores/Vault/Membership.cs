using Foostore.Age;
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
        var (head, keyring) = vault.Current;
        var members = keyring.Members;
        var fault = label.Length is 0 or > Member.MostLabelLength || label.Any(char.IsControl) || label != label.Trim()
                ? $"A label is one line of 1 to {Member.MostLabelLength} characters, with no space at either end."
            : members.Any(other => other.Label == member.Label) ? $"There is already a member '{label}'. Choose another label."
            : members.FirstOrDefault(other => other.Recipient == member.Recipient) is { } same ? $"That key is already the member '{same.Label}'."
            : members[0].Kind != key.Kind ? $"One vault never mixes post-quantum and X25519 keys. Make this one with 'foostore key new --key-type {(members[0].Kind == KeyKind.Hybrid ? "pq" : "x25519")}'."
            : members.Count >= Keyring.MostMembers ? $"A vault has at most {Keyring.MostMembers} members. Remove one first."
            : null;
        if (fault is not null)
        {
            throw FoostoreException.Refused(fault);
        }

        new OwnAdditions(vault.Repository).Note(member, keyring.Newest);
        new VaultRevisions(vault).Write(transaction, new NewState(head, new Dictionary<string, EntryVersion?>()), new KeyringChoice(keyring.WithMembers([.. members, member])));
        return member;
    }

    /// <summary>The member of that label, if this device may remove it.</summary>
    public static Member Removable(this VaultStore vault, string label, IReadOnlyList<string> ownRecipients)
    {
        var members = vault.Current.Keyring.Members;
        var member = members.FirstOrDefault(member => member.Label == Nfc.Normalize(label))
            ?? throw FoostoreException.NotFound($"There is no member '{label}'. 'foostore member ls' lists them.");
        return members.Count == 1 ? throw FoostoreException.Refused("The last member stays, or nobody could open the vault.")
            : members.Any(other => other != member && ownRecipients.Contains(other.Recipient)) ? member
            : throw FoostoreException.Refused($"'{label}' is this device, which would then know the new key. Remove it from another device.");
    }

    /// <summary>Makes a new generation, and encrypts every entry under it.</summary>
    public static void RemoveMember(this VaultStore vault, string label, IReadOnlyList<string> ownRecipients)
    {
        using var transaction = vault.Begin();
        var removed = vault.Removable(label, ownRecipients);
        var (head, keyring) = vault.Current;
        var rotated = keyring.Rotate([.. keyring.Members.Where(member => member != removed)]);
        new VaultRevisions(vault).Write(transaction, new NewState(head, new Dictionary<string, EntryVersion?>()), new KeyringChoice(rotated));
    }
}
