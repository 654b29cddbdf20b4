using System.Text;
using Foostore.Files;
using Foostore.Stores.Vault;

namespace Foostore.Stores.Sharing;

/// <summary>
/// The members of a shared folder that were removed from the user's own vault, as a lost device is. While there is
/// one, this device sends the folder no new work.
/// </summary>
/// <param name="departures">Those of the own vault.</param>
internal sealed class Lingerers(IReadOnlyList<Removal> departures, VaultStore folder)
{
    /// <summary>It is local, since whatever the folder itself says, such a member can have written.</summary>
    private string NotePath => folder.Repository.StatePath("kept-members");

    public List<Member> All()
    {
        var kept = Kept();
        return [.. folder.Current.Keyring.Members.Where(member => RemovalsOf(member).Except(kept).Any())];
    }

    /// <summary>The user wants this one in the folder all the same. That does not cover a later removal.</summary>
    public void Keep(Member member)
    {
        if (RemovalsOf(member) is [_, ..] removals)
        {
            AtomicFile.Write(NotePath, Encoding.UTF8.GetBytes(string.Join('\n', Kept().Union(removals))));
        }
    }

    private string[] Kept() => SmallFiles.TryReadText(NotePath)?.Split('\n') ?? [];

    private List<string> RemovalsOf(Member member)
    {
        var digest = member.KeyDigest;
        var removals = departures.Where(removal => removal.KeyDigest == digest);
        return [.. removals.Select(removal => $"{digest} {removal.Fingerprint}")];
    }
}
