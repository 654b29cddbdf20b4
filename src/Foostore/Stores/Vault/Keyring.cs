using System.Text;
using Foostore.Age;

namespace Foostore.Stores.Vault;

/// <summary>The vault's id, members and keys. Its plaintext is an age identity file, so that stock age can use it.</summary>
internal sealed class Keyring : IDisposable
{
    public const int MostMembers = 256;

    private const string IdPrefix = "# vault: ";
    private const string MemberPrefix = "# member: ";

    private Keyring(string vaultId, IReadOnlyList<Member> members, IReadOnlyList<StoreKey> keys) => (VaultId, Members, Keys) = (vaultId, members, keys);

    public string VaultId { get; }

    public IReadOnlyList<Member> Members { get; }

    /// <summary>One for each generation, newest first.</summary>
    public IReadOnlyList<StoreKey> Keys { get; }

    public StoreKey Newest => Keys[0];

    public static Keyring Create(Member first)
    {
        Span<byte> id = stackalloc byte[16];
        Primitives.RandomBytes(id);
        return new Keyring(Convert.ToHexStringLower(id), [first], [new StoreKey(KeyIdentity.Generate(KeyKind.X25519))]);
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
        foreach (var range in plaintext.Split((byte)'\n'))
        {
            // Key lines never become strings, which could not be wiped.
            var comment = plaintext[range] is [(byte)'#', ..] ? Encoding.UTF8.GetString(plaintext[range]) : "";
            if (comment.StartsWith(IdPrefix, StringComparison.Ordinal))
            {
                vaultId = comment[IdPrefix.Length..];
            }
            else if (comment.StartsWith(MemberPrefix, StringComparison.Ordinal) && comment.LastIndexOf(' ') is var space && space > MemberPrefix.Length)
            {
                members.Add(new Member(comment[MemberPrefix.Length..space], comment[(space + 1)..]));
            }
        }

        var identities = IdentityFile.Parse(plaintext);
        if (vaultId is null || members.Count == 0 || identities.Any(identity => identity.Kind != KeyKind.X25519))
        {
            identities.ForEach(identity => identity.Dispose());
            throw new AgeException(AgeFailure.BadKey, "it is not a keyring");
        }

        return new Keyring(vaultId, members, [.. identities.Select(identity => new StoreKey(identity))]);
    }

    public bool Holds(string fingerprint) => Keys.Any(key => key.Fingerprint == fingerprint);

    public Keyring WithMembers(IReadOnlyList<Member> members) => new(VaultId, members, [.. Keys.Select(Copy)]);

    /// <summary>A new generation. Every earlier key stays, those of a rival keyring too, so that all history can be read.</summary>
    public Keyring Rotate(IReadOnlyList<Member> members, Keyring? rival = null) => new(VaultId, members,
    [
        new StoreKey(KeyIdentity.Generate(KeyKind.X25519)),
        .. (rival?.Keys ?? []).Where(key => !Holds(key.Fingerprint)).Concat(Keys).Select(Copy),
    ]);

    public byte[] Encrypt()
    {
        var comments = Encoding.UTF8.GetBytes($"{IdPrefix}{VaultId}\n{string.Concat(Members.Select(member => $"{MemberPrefix}{member.Label} {member.Recipient}\n"))}");
        using var plaintext = new SecretBuffer(comments.Length + (Keys.Count * (KeyIdentity.MaxTextLength + 1)));
        comments.CopyTo(plaintext.Span);
        var length = comments.Length;
        foreach (var key in Keys)
        {
            length += key.Identity.WriteText(plaintext.Span[length..]);
            plaintext.Span[length++] = (byte)'\n';
        }

        return AgeFile.Encrypt(plaintext.Span[..length], [.. Members.Select(member => KeyRecipient.Parse(member.Recipient))]);
    }

    public void Dispose()
    {
        foreach (var key in Keys)
        {
            key.Dispose();
        }
    }

    private static StoreKey Copy(StoreKey key)
    {
        using var text = new SecretBuffer(KeyIdentity.MaxTextLength);
        return new StoreKey(KeyIdentity.Parse(text.Span[..key.Identity.WriteText(text.Span)]));
    }
}
