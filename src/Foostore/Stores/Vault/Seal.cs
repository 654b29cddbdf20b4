using System.Text;
using Foostore.Age.Crypto;
using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>
/// A commit's last line, <c>Seal: GENERATION TAG</c>. The tag covers every byte before it, the generation too,
/// so no other commit can be made from a sealed one.
/// </summary>
internal static class Seal
{
    private const int TagLineEnd = 65;

    /// <param name="maker">Null makes a commit that names no device.</param>
    public static byte[] Compose(
        ObjectId tree,
        IEnumerable<ObjectId> parents,
        Keyring keyring,
        Member? maker,
        DateTimeOffset? time = null
    )
    {
        var plain = Commit.Compose(tree, parents, Commit.FixedIdentity, time ?? DateTimeOffset.UtcNow);
        var device = maker is null ? "" : DeviceLine.Compose(maker, keyring.Newest);
        var covered = Encoding.ASCII.GetBytes($"{plain}\n{device}Seal: {keyring.Keys.Count} ");
        return [.. covered, .. Tag(covered, keyring.Newest)];
    }

    public static bool IsBy(this Commit commit, StoreKey key) =>
        commit.Bytes.Length > TagLineEnd
        && Primitives.FixedTimeEquals(
            commit.Bytes.AsSpan()[^TagLineEnd..],
            Tag(commit.Bytes.AsSpan()[..^TagLineEnd], key)
        );

    /// <summary>
    /// Tried against every key: after two rotations at once, a generation's number no longer names one.
    /// </summary>
    public static StoreKey? KeyIn(this Commit commit, Keyring keyring) => keyring.Keys.FirstOrDefault(commit.IsBy);

    private static byte[] Tag(ReadOnlySpan<byte> covered, StoreKey key)
    {
        Span<byte> tag = stackalloc byte[32];
        Primitives.HmacSha256(key.SealKey, covered, tag);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(tag) + "\n");
    }
}
