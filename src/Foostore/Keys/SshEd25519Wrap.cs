using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Format;
using Foostore.Age.Keys;
using Foostore.Keys.Ssh;

namespace Foostore.Keys;

/// <summary>
/// age's ssh-ed25519 stanza: X25519 with the converted key, multiplied once more to bind the SSH key.
/// </summary>
internal static class SshEd25519Wrap
{
    private const int Size = X25519Recipient.PublicKeySize;

    private static ReadOnlySpan<byte> Label => "age-encryption.org/v1/ssh-ed25519"u8;

    public static Stanza Seal(SshPublicKey recipient, string tag, ReadOnlySpan<byte> fileKey)
    {
        using var ephemeral = new SecretBuffer(Size);
        Span<byte> share = stackalloc byte[Size];
        Span<byte> key = stackalloc byte[Aead.KeySize];
        Primitives.RandomBytes(ephemeral.Span);
        Primitives.Require(Sodium.crypto_scalarmult_curve25519_base(share, ephemeral.Span));
        if (!TryAgree(ephemeral.Span, PointOf(recipient), share, recipient, key))
        {
            throw Invalid();
        }

        var body = WrappedKey.Seal(key, WrappedKey.ZeroNonce, fileKey);
        return new Stanza(recipient.Type, [tag, UnpaddedBase64.Encode(share)], body);
    }

    public static bool TryOpen(SshEd25519Key identity, Stanza stanza, Span<byte> fileKey)
    {
        var afterTag = stanza with { Arguments = [.. stanza.Arguments.Skip(1)] };
        var share = WrappedKey.FirstArgument(afterTag, arguments: 1, Size);
        using var scalar = new SecretBuffer(Size);
        Span<byte> key = stackalloc byte[Aead.KeySize];
        Primitives.Require(Sodium.crypto_sign_ed25519_sk_to_curve25519(scalar.Span, identity.Seed));
        return TryAgree(scalar.Span, share, share, identity.Public, key)
            ? WrappedKey.TryOpen(key, WrappedKey.ZeroNonce, stanza, fileKey)
            : throw WrappedKey.Malformed(stanza);
    }

    private static AgeException Invalid() => new(AgeFailure.BadKey, "the SSH key is not a sound Ed25519 key");

    private static byte[] PointOf(SshPublicKey key)
    {
        var point = new byte[Size];
        return Sodium.crypto_sign_ed25519_pk_to_curve25519(point, key.Ed25519Point) == 0 ? point : throw Invalid();
    }

    private static bool TryAgree(
        ReadOnlySpan<byte> scalar,
        ReadOnlySpan<byte> point,
        ReadOnlySpan<byte> share,
        SshPublicKey recipient,
        Span<byte> key
    )
    {
        using var secrets = new SecretBuffer(2 * Size);
        var shared = secrets.Span[..Size];
        var bound = secrets.Span[Size..];
        Span<byte> tweak = stackalloc byte[Size];
        Primitives.HkdfSha256([], recipient.Blob, Label, tweak);
        if (
            Sodium.crypto_scalarmult_curve25519(shared, scalar, point) != 0
            || Sodium.crypto_scalarmult_curve25519(bound, tweak, shared) != 0
        )
        {
            return false;
        }

        Primitives.HkdfSha256(bound, [.. share, .. PointOf(recipient)], Label, key);
        return true;
    }
}
