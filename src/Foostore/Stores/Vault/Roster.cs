using Foostore.Age;
using Foostore.Age.Keys;

namespace Foostore.Stores.Vault;

/// <summary>Lists of members. A member is its key; the label is only what people call it.</summary>
internal static class Roster
{
    public static bool Has(this IEnumerable<Member> members, Member member) =>
        members.Any(other => other.Recipient == member.Recipient);

    /// <summary>
    /// Each key once, under a label of its own. A member can write any line into a keyring, so those that
    /// cannot be encrypted to are passed over: they would stop every later change, its own removal too.
    /// </summary>
    public static List<Member> Usable(IEnumerable<Member> members, KeyKind kind)
    {
        List<Member> usable = [];
        foreach (var member in members.DistinctBy(member => member.Recipient))
        {
            if (CanEncryptTo(member, kind))
            {
                var label = string.Concat(member.Label.EnumerateRunes().Take(Member.MostLabelLength));
                usable.Add(member with { Label = Member.FreeLabel(label, usable) });
            }
        }

        return usable;
    }

    private static bool CanEncryptTo(Member member, KeyKind kind)
    {
        try
        {
            var recipient = KeyRecipient.Parse(member.Recipient);
            recipient.Wrap(new byte[16]);
            return recipient.Kind == kind && recipient.Text == member.Recipient;
        }
        catch (AgeException)
        {
            return false;
        }
    }
}
