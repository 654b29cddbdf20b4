using Foostore.Age.Crypto;
using Foostore.Age.Keys;
using Foostore.Text;

namespace Foostore.Stores.Vault;

/// <summary>A device or a paper key that can open the keyring.</summary>
internal sealed record Member(string Label, string Recipient)
{
    public const int MostLabelLength = 100;

    public KeyKind Kind => Recipient.StartsWith("age1pq1", StringComparison.Ordinal) ? KeyKind.Hybrid : KeyKind.X25519;

    /// <summary>Short enough to compare by eye, which a post-quantum key of 1,959 characters is not.</summary>
    public string KeyDigest => DigestOf(Recipient);

    /// <summary>The digest names a member whose label cannot be typed.</summary>
    public bool IsCalled(string labelOrDigest) =>
        Nfc.Normalize(Label) == Nfc.Normalize(labelOrDigest)
        || KeyDigest.Equals(labelOrDigest, StringComparison.OrdinalIgnoreCase);

    public static string DigestOf(string recipient)
    {
        Span<byte> hash = stackalloc byte[32];
        Primitives.Sha256(System.Text.Encoding.ASCII.GetBytes(recipient), hash);
        return Fingerprints.Display(Convert.ToHexStringLower(hash[..16]));
    }

    /// <summary>The label, or the first of <c>LABEL-2</c>, <c>LABEL-3</c> and so on that is free.</summary>
    public static string FreeLabel(string label, IReadOnlyCollection<Member> members) =>
        Enumerable
            .Range(1, members.Count + 1)
            .Select(number => number == 1 ? label : $"{label}-{number}")
            .First(free => members.All(member => member.Label != free));
}
