using Foostore.Cli.Terminals;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Background;

/// <summary>Tells of the members that arrive.</summary>
internal static class MemberNews
{
    public static string Labels(IEnumerable<Member> members) =>
        string.Join(", ", members.Select(member => $"'{SafeText.Escape(member.Label)}'"));

    public static string Describe(Member member) => $"{Labels([member])} (key digest {member.KeyDigest})";

    /// <summary>
    /// Only a terminal counts as being seen. Elsewhere each member is named once, and again at the next terminal.
    /// </summary>
    public static void Announce(VaultStore vault, Messages messages)
    {
        var notes = new MemberNotes(vault.Repository);
        var keyring = vault.Current.Keyring;
        var members = messages.AreSeen ? notes.Unseen(keyring) : notes.Unannounced(keyring);
        foreach (var member in members)
        {
            messages.Warn(
                $"Another device added the member {Describe(member)}, who can read everything. "
                    + "If none of you did, run 'foostore member rm' for it and for that device."
            );
        }

        if (messages.AreSeen)
        {
            notes.NoteSeen(members, keyring);
        }
        else
        {
            notes.NoteAnnounced(members, keyring);
        }
    }
}
