using System.Text;
using Foostore.Age.Crypto;
using Foostore.Files;
using Foostore.Git;

namespace Foostore.Stores.Vault;

/// <summary>What this device itself did and saw of the members. No remote can change it.</summary>
internal sealed class MemberNotes(Repository repository)
{
    private readonly NoteFile added = new(repository.StatePath("added-members"));
    private readonly NoteFile made = new(repository.StatePath("made-keys"));
    private readonly NoteFile seen = new(repository.StatePath("seen-members"));
    private readonly NoteFile announced = new(repository.StatePath("announced-members"));

    /// <summary>
    /// A note counts only under its key: the member may since have been removed, and put back by someone else.
    /// </summary>
    public List<Member> AddedHere(Keyring keyring)
    {
        var lines = added.Read();
        return [.. keyring.Members.Where(member => lines.Contains(AddedLine(member, keyring)))];
    }

    public void NoteAdded(IEnumerable<Member> members, Keyring keyring) =>
        added.Add(members.Select(member => AddedLine(member, keyring)));

    public bool WasMadeHere(StoreKey key) => made.Read().Contains(key.Fingerprint);

    public void NoteMade(StoreKey key) => made.Add([key.Fingerprint]);

    /// <summary>Before the keyring first changes here: the members that the device starts with count as seen.</summary>
    public void StartWatching(Keyring keyring)
    {
        if (!seen.Exists)
        {
            NoteSeen(keyring.Members, keyring);
        }
    }

    /// <summary>A member under another label, or back after a removal, has to be seen anew.</summary>
    public List<Member> Unseen(Keyring keyring)
    {
        if (!seen.Exists)
        {
            // The keyring has not changed since this device first read it.
            return [];
        }

        var lines = seen.Read();
        return [.. keyring.Members.Where(member => !lines.Contains(SeenLine(member, keyring)))];
    }

    public void NoteSeen(IEnumerable<Member> members, Keyring keyring) =>
        seen.Add(members.Select(member => SeenLine(member, keyring)));

    /// <summary>Those that have been named in no sync, watched or not.</summary>
    public List<Member> Unannounced(Keyring keyring)
    {
        var lines = announced.Read();
        return Unseen(keyring).FindAll(member => !lines.Contains(SeenLine(member, keyring)));
    }

    public void NoteAnnounced(IEnumerable<Member> members, Keyring keyring) =>
        announced.Add(members.Select(member => SeenLine(member, keyring)));

    private static string AddedLine(Member member, Keyring keyring) =>
        $"{keyring.Newest.Fingerprint} {member.KeyDigest}";

    private static string SeenLine(Member member, Keyring keyring)
    {
        var digest = member.KeyDigest;
        var removals = keyring.Removals.Count(removal => removal.KeyDigest == digest);
        Span<byte> hash = stackalloc byte[32];
        Primitives.Sha256(
            Encoding.UTF8.GetBytes($"{keyring.VaultId} {member.Recipient} {removals} {member.Label}"),
            hash
        );
        return Convert.ToHexStringLower(hash);
    }

    private sealed class NoteFile(string path)
    {
        public bool Exists => File.Exists(path);

        public HashSet<string> Read() => [.. SmallFiles.TryReadText(path)?.Split('\n') ?? []];

        public void Add(IEnumerable<string> lines)
        {
            var all = Read();
            var count = all.Count;
            all.UnionWith(lines);
            if (all.Count > count)
            {
                AtomicFile.Write(path, Encoding.ASCII.GetBytes(string.Join('\n', all) + "\n"));
            }
        }
    }
}
