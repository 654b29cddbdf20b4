using Foostore.Age.Crypto;

namespace Foostore.Age.Keys;

/// <summary>The secret is X-Wing's seed, which is also libsodium's form of the secret key.</summary>
internal sealed class HybridIdentity(SecretBuffer secret) : KeyIdentity(secret)
{
    public override KeyKind Kind => KeyKind.Hybrid;

    public override bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
    {
        if (stanza.Type != HybridRecipient.StanzaType)
        {
            return false;
        }

        var share = WrappedKey.FirstArgument(stanza, arguments: 1, HybridRecipient.ShareSize);
        Span<byte> shared = stackalloc byte[HybridRecipient.SharedSecretSize];
        if (Sodium.crypto_kem_xwing_dec(shared, share, Secret) != 0)
        {
            throw WrappedKey.Malformed(stanza);
        }

        Span<byte> key = stackalloc byte[Aead.KeySize];
        Span<byte> nonce = stackalloc byte[Aead.NonceSize];
        HybridRecipient.DeriveKey(shared, key, nonce);
        return WrappedKey.TryOpen(key, nonce, stanza, fileKey);
    }

    protected override KeyRecipient DeriveRecipient()
    {
        var publicKey = new byte[HybridRecipient.PublicKeySize];
        Span<byte> secretKey = stackalloc byte[SecretSize];
        Primitives.Require(Sodium.crypto_kem_xwing_seed_keypair(publicKey, secretKey, Secret));
        Primitives.Wipe(secretKey);
        return new HybridRecipient(publicKey);
    }
}
