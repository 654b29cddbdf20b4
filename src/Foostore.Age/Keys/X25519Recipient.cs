using Foostore.Age.Crypto;
using Foostore.Age.Format;

namespace Foostore.Age.Keys;

internal sealed class X25519Recipient(byte[] publicKey) : KeyRecipient(publicKey)
{
    public const string StanzaType = "X25519";
    public const int PublicKeySize = 32;

    public override KeyKind Kind => KeyKind.X25519;

    /// <summary>
    /// The wrapping key, from either side's scalar and the other's point. False for a point of low order.
    /// </summary>
    public static bool TryAgree(
        ReadOnlySpan<byte> scalar,
        ReadOnlySpan<byte> point,
        ReadOnlySpan<byte> share,
        ReadOnlySpan<byte> recipient,
        Span<byte> key
    )
    {
        Span<byte> shared = stackalloc byte[PublicKeySize];
        if (Sodium.crypto_scalarmult_curve25519(shared, scalar, point) != 0)
        {
            return false;
        }

        Primitives.HkdfSha256(shared, [.. share, .. recipient], "age-encryption.org/v1/X25519"u8, key);
        Primitives.Wipe(shared);
        return true;
    }

    public override Stanza Wrap(ReadOnlySpan<byte> fileKey)
    {
        Span<byte> ephemeral = stackalloc byte[KeyIdentity.SecretSize];
        Span<byte> share = stackalloc byte[PublicKeySize];
        Span<byte> key = stackalloc byte[Aead.KeySize];
        Primitives.RandomBytes(ephemeral);
        Primitives.Require(Sodium.crypto_scalarmult_curve25519_base(share, ephemeral));
        var agreed = TryAgree(ephemeral, PublicKey, share, PublicKey, key);
        Primitives.Wipe(ephemeral);
        return agreed
            ? new Stanza(
                StanzaType,
                [UnpaddedBase64.Encode(share)],
                WrappedKey.Seal(key, WrappedKey.ZeroNonce, fileKey)
            )
            : throw new AgeException(AgeFailure.BadKey, "the public key is a weak one that anyone could decrypt for");
    }
}
