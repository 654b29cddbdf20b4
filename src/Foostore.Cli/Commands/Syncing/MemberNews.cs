using Foostore.Cli.Terminals;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>Tells of the members that arrive. Made before a sync, so that it knows who was there.</summary>
internal sealed class MemberNews
{
    private readonly Session session;
    private readonly VaultStore? vault;
    private readonly List<Member> unseenBefore = [];

    public MemberNews(Session session)
    {
        this.session = session;
        vault = session.Access.OpenWithGivenPinChecked() as VaultStore;
        if (vault is not null)
        {
            Notes.StartWatching(vault.Current.Keyring);
            unseenBefore = Notes.Unseen(vault.Current.Keyring);
        }
    }

    private MemberNotes Notes => new(vault!.Repository);

    public static string Labels(IEnumerable<Member> members) =>
        string.Join(", ", members.Select(member => $"'{SafeText.Escape(member.Label)}'"));

    public static string Describe(Member member) => $"{Labels([member])} (key digest {member.KeyDigest})";

    /// <summary>Only a terminal counts as being seen. Elsewhere each member is named once, and again at the next terminal.</summary>
    public void Announce()
    {
        if (vault is null)
        {
            return;
        }

        var keyring = vault.Current.Keyring;
        var unseen = Notes.Unseen(keyring);
        var isWatched = session.Messages.IsTerminal;
        foreach (var member in isWatched ? unseen : unseen.Except(unseenBefore))
        {
            session.Messages.Warn(
                $"Another device added the member {Describe(member)}, who can read everything. "
                    + "If none of you did, run 'foostore member rm' for it and for that device."
            );
        }

        if (isWatched)
        {
            Notes.NoteSeen(unseen, keyring);
        }
    }
}
