using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Classic;
using Foostore.Stores.Revisions;
using Foostore.Stores.Sharing;
using Foostore.Stores.Transactions;
using Foostore.Stores.Vault;
using Foostore.Text;

namespace Foostore.Stores.Authorship;

/// <summary>Tells who made the commits of a store of either format.</summary>
internal sealed class Makers(IStore store)
{
    private const string AuthorPrefix = "author ";

    private Repository Repository => field ??= store.Revisions.Repository;

    private HashSet<ObjectId> Own => field ??= OwnCommits.Read(Repository);

    private string OwnAuthor => field ??= new ClassicCommits(Repository).Identity();

    public Maker Of(Commit commit)
    {
        var named = store switch
        {
            VaultStore vault => ByDeviceLine(vault, commit),
            VaultPart part => ByDeviceLine(part.Vault, commit),
            StoreTree tree => ByDeviceLine(tree.Own.Vault, commit),
            _ => ByAuthor(commit),
        };
        return Own.Contains(commit.Id) ? named with { Whose = Whose.ThisDevice } : named;
    }

    private static Maker ByDeviceLine(VaultStore vault, Commit commit)
    {
        var keyring = vault.Known.Keyring;
        var line = commit.KeyIn(keyring) is { } key ? DeviceLine.Read(commit, key) : null;
        if (line is null)
        {
            return Maker.Unknown;
        }

        var (keyDigest, label) = line.Value;

        // The keyring has the label uncut, and as 'member ls' shows it. Only a removed member's comes from the line.
        var member = keyring.Members.FirstOrDefault(member => member.KeyDigest == keyDigest);
        var whose = keyDigest == vault.OwnMember?.KeyDigest ? Whose.SameIdentity : Whose.Another;
        return new Maker(member?.Label ?? label, whose);
    }

    private static bool IsAuthorLine(string line) => line.StartsWith(AuthorPrefix, StringComparison.Ordinal);

    private Maker ByAuthor(Commit commit)
    {
        var line = LosslessUtf8.Decode(commit.Bytes).Split('\n').FirstOrDefault(IsAuthorLine) ?? "";
        var addressEnd = line.LastIndexOf('>');
        var author = addressEnd < 0 ? Commit.FixedIdentity : line[AuthorPrefix.Length..(addressEnd + 1)];
        if (author == Commit.FixedIdentity)
        {
            return Maker.Unknown;
        }

        return new Maker(author.Split(" <")[0], author == OwnAuthor ? Whose.SameIdentity : Whose.Another);
    }
}
