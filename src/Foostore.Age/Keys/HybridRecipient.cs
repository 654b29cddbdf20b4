using Foostore.Age.Crypto;
using Foostore.Age.Format;

namespace Foostore.Age.Keys;

/// <summary>MLKEM768-X25519, which libsodium calls X-Wing.</summary>
internal sealed class HybridRecipient(byte[] publicKey) : KeyRecipient(publicKey)
{
    public const string StanzaType = "mlkem768x25519";
    public const int PublicKeySize = 1216;
    public const int ShareSize = 1120;
    public const int SharedSecretSize = 32;

    public override KeyKind Kind => KeyKind.Hybrid;

    /// <summary>Wipes <paramref name="sharedSecret"/>.</summary>
    public static void DeriveKey(Span<byte> sharedSecret, Span<byte> key, Span<byte> nonce)
    {
        Hpke.Schedule(Hpke.XWing, sharedSecret, "age-encryption.org/mlkem768x25519"u8, key, nonce);
        Primitives.Wipe(sharedSecret);
    }

    public override Stanza Wrap(ReadOnlySpan<byte> fileKey)
    {
        Span<byte> share = stackalloc byte[ShareSize];
        Span<byte> shared = stackalloc byte[SharedSecretSize];
        if (Sodium.crypto_kem_xwing_enc(share, shared, PublicKey) != 0)
        {
            throw new AgeException(AgeFailure.BadKey, "the public key is not a valid post-quantum key");
        }

        Span<byte> key = stackalloc byte[Aead.KeySize];
        Span<byte> nonce = stackalloc byte[Aead.NonceSize];
        DeriveKey(shared, key, nonce);
        return new Stanza(StanzaType, [UnpaddedBase64.Encode(share)], WrappedKey.Seal(key, nonce, fileKey));
    }
}
