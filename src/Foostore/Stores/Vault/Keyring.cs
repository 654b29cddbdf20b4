using System.Text;
using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Age.Keys;

namespace Foostore.Stores.Vault;

/// <summary>
/// The vault's id, members and keys. Its plaintext is an age identity file, so that stock age can use it.
/// </summary>
internal sealed class Keyring : IDisposable
{
    public const int MostMembers = 256;

    private const string IdPrefix = "# vault: ";
    private const string MemberPrefix = "# member: ";
    private const string RemovalPrefix = "# removed: ";

    private Keyring(
        string vaultId,
        IReadOnlyList<Member> members,
        IReadOnlyList<StoreKey> keys,
        IReadOnlyList<Removal> removals
    )
    {
        VaultId = vaultId;
        Members = members;
        Keys = keys;
        Removals = removals;
    }

    public string VaultId { get; }

    public IReadOnlyList<Member> Members { get; }

    /// <summary>One for each generation, newest first.</summary>
    public IReadOnlyList<StoreKey> Keys { get; }

    public IReadOnlyList<Removal> Removals { get; }

    public StoreKey Newest => Keys[0];

    /// <summary>The type of the members' keys.</summary>
    public KeyKind Kind => Members[0].Kind;

    public static Keyring Create(Member first)
    {
        Span<byte> id = stackalloc byte[16];
        Primitives.RandomBytes(id);
        return new Keyring(Convert.ToHexStringLower(id), [first], [NewKey()], []);
    }

    /// <summary>Throws <see cref="AgeException"/> if none of the identities opens it, or if it is no keyring.</summary>
    public static Keyring Decrypt(ReadOnlySpan<byte> file, IIdentity identity)
    {
        var plaintext = AgeFile.Decrypt(file, [identity]);
        try
        {
            return Parse(plaintext);
        }
        finally
        {
            Primitives.Wipe(plaintext);
        }
    }

    public static Keyring Parse(ReadOnlySpan<byte> plaintext)
    {
        string? vaultId = null;
        var members = new List<Member>();
        var removals = new List<Removal>();
        foreach (var range in plaintext.Split((byte)'\n'))
        {
            // Key lines never become strings, which could not be wiped.
            var comment = plaintext[range] is [(byte)'#', ..] ? Encoding.UTF8.GetString(plaintext[range]) : "";
            var space = comment.LastIndexOf(' ');
            if (comment.StartsWith(IdPrefix, StringComparison.Ordinal))
            {
                vaultId = comment[IdPrefix.Length..];
            }
            else if (comment.StartsWith(MemberPrefix, StringComparison.Ordinal) && space > MemberPrefix.Length)
            {
                members.Add(new Member(comment[MemberPrefix.Length..space], comment[(space + 1)..]));
            }
            else if (
                comment.StartsWith(RemovalPrefix, StringComparison.Ordinal)
                && comment.Split(' ') is [_, _, { Length: 39 } digest, { Length: 32 } fingerprint]
            )
            {
                removals.Add(new Removal(digest, fingerprint));
            }
        }

        var identities = IdentityFile.Parse(plaintext);
        if (vaultId is null || members.Count == 0 || identities.Any(identity => identity.Kind != KeyKind.X25519))
        {
            identities.ForEach(identity => identity.Dispose());
            throw new AgeException(AgeFailure.BadKey, "it is not a keyring");
        }

        return new Keyring(vaultId, members, [.. identities.Select(identity => new StoreKey(identity))], removals);
    }

    public bool Holds(string fingerprint) => Keys.Any(key => key.Fingerprint == fingerprint);

    public bool HoldsAll(Keyring other) =>
        !other.Keys.ExceptBy(Keys.Select(key => key.Fingerprint), key => key.Fingerprint).Any();

    /// <summary>The same generation for those members, with what <paramref name="other"/> has besides.</summary>
    public Keyring Extended(IReadOnlyList<Member> members, Keyring other)
    {
        var theirs = other.Keys.Where(key => !Holds(key.Fingerprint));
        IEnumerable<StoreKey> keys = [Newest, .. theirs, .. Keys.Skip(1)];
        return new Keyring(VaultId, members, [.. keys.Select(Copy)], [.. Removals.Union(other.Removals)]);
    }

    /// <summary>
    /// A new generation. Every earlier key stays, those of rival keyrings too, so that all history can be read.
    /// </summary>
    /// <param name="former">Members that are off the list already, and whose removal is recorded anew.</param>
    public Keyring Rotate(
        IReadOnlyList<Member> members,
        IReadOnlyList<Keyring> rivals,
        params IEnumerable<Member> former
    )
    {
        var newest = NewKey();
        var theirs = rivals
            .SelectMany(rival => rival.Keys)
            .ExceptBy(Keys.Select(key => key.Fingerprint), key => key.Fingerprint);
        var leaving = Members
            .Concat(rivals.SelectMany(rival => rival.Members))
            .Concat(former)
            .Where(member => !members.Has(member));
        var removals = Removals
            .Union(rivals.SelectMany(rival => rival.Removals))
            .Union(leaving.Select(member => new Removal(member.KeyDigest, newest.Fingerprint)));
        return new Keyring(VaultId, members, [newest, .. theirs.Concat(Keys).Select(Copy)], [.. removals]);
    }

    public byte[] Encrypt()
    {
        string[] lines =
        [
            IdPrefix + VaultId,
            .. Members.Select(member => $"{MemberPrefix}{member.Label} {member.Recipient}"),
            .. Removals.Select(removal => $"{RemovalPrefix}{removal.KeyDigest} {removal.Fingerprint}"),
        ];
        var comments = Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n");
        using var plaintext = new SecretBuffer(comments.Length + (Keys.Count * (KeyIdentity.MaxTextLength + 1)));
        comments.CopyTo(plaintext.Span);
        var length = comments.Length;
        foreach (var key in Keys)
        {
            length += key.Identity.WriteText(plaintext.Span[length..]);
            plaintext.Span[length] = (byte)'\n';
            length++;
        }

        return AgeFile.Encrypt(
            plaintext.Span[..length],
            [.. Members.Select(member => KeyRecipient.Parse(member.Recipient))]
        );
    }

    public void Dispose()
    {
        foreach (var key in Keys)
        {
            key.Dispose();
        }
    }

    private static StoreKey NewKey() => new(KeyIdentity.Generate(KeyKind.X25519));

    private static StoreKey Copy(StoreKey key)
    {
        using var text = new SecretBuffer(KeyIdentity.MaxTextLength);
        return new StoreKey(KeyIdentity.Parse(text.Span[..key.Identity.WriteText(text.Span)]));
    }
}
