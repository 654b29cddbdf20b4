using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Format;
using Foostore.Keys.Ssh;

namespace Foostore.Keys;

/// <summary>An SSH public key as age's recipient. Its stanza shows a digest of the key.</summary>
internal sealed class SshRecipient(SshPublicKey key) : IRecipient
{
    private const int TagSize = 4;

    /// <summary>Also true of the SSH keys that cannot be used, so that they get the right message.</summary>
    public static bool Begins(string text) => text.Split('-')[0] is "ssh" or "ecdsa" or "sk";

    public static SshRecipient Parse(string line)
    {
        var isOfUsableType = line.Split(' ', '\t')[0] is SshPublicKey.Ed25519 or SshPublicKey.Rsa;
        var key = isOfUsableType ? SshPublicKey.TryParseLine(line) : throw OtherType();
        return new SshRecipient(
            key ?? throw new AgeException(AgeFailure.BadKey, "the SSH key is mistyped or cut short")
        );
    }

    public static AgeException OtherType() =>
        new(AgeFailure.BadKey, "of SSH keys, only ssh-ed25519 and ssh-rsa can encrypt");

    public static string TagOf(SshPublicKey key)
    {
        Span<byte> hash = stackalloc byte[Primitives.HashSize];
        Primitives.Sha256(key.Blob, hash);
        return UnpaddedBase64.Encode(hash[..TagSize]);
    }

    public Wrapping Wrap(ReadOnlySpan<byte> fileKey) =>
        new(
            key.RsaNumbers is { } numbers
                ? new Stanza(key.Type, [TagOf(key)], SshRsaWrap.Seal(numbers, fileKey))
                : SshEd25519Wrap.Seal(key, TagOf(key), fileKey)
        );
}
