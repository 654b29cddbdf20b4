using Foostore.Age.Crypto;

namespace Foostore.Age.Keys;

internal sealed class X25519Identity(SecretBuffer secret) : KeyIdentity(secret)
{
    public override KeyKind Kind => KeyKind.X25519;

    public override bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
    {
        if (stanza.Type != X25519Recipient.StanzaType)
        {
            return false;
        }

        var share = WrappedKey.FirstArgument(stanza, arguments: 1, X25519Recipient.PublicKeySize);
        Span<byte> key = stackalloc byte[Aead.KeySize];
        return X25519Recipient.TryAgree(Secret, share, share, Recipient.PublicKey, key)
            ? WrappedKey.TryOpen(key, WrappedKey.ZeroNonce, stanza, fileKey)
            : throw WrappedKey.Malformed(stanza);
    }

    protected override KeyRecipient DeriveRecipient()
    {
        var publicKey = new byte[X25519Recipient.PublicKeySize];
        Primitives.Require(Sodium.crypto_scalarmult_curve25519_base(publicKey, Secret));
        return new X25519Recipient(publicKey);
    }
}
