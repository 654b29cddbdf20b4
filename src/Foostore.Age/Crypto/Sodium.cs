using System.Runtime.InteropServices;

namespace Foostore.Age.Crypto;

/// <summary>
/// The libsodium functions in use. They trust the lengths of fixed-size arguments, so callers check those.
/// </summary>
internal static unsafe partial class Sodium
{
    private const string Library = "libsodium";

    static Sodium()
    {
        if (sodium_init() < 0)
        {
            throw new InvalidOperationException("libsodium could not start.");
        }
    }

    public static byte* Allocate(int length) => sodium_malloc((nuint)length);

    [LibraryImport(Library)]
    public static partial void sodium_free(byte* memory);

    [LibraryImport(Library)]
    public static partial void sodium_memzero(Span<byte> memory, nuint length);

    [LibraryImport(Library)]
    public static partial int sodium_memcmp(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b, nuint length);

    [LibraryImport(Library)]
    public static partial void randombytes_buf(Span<byte> output, nuint length);

    [LibraryImport(Library)]
    public static partial int crypto_hash_sha256(Span<byte> hash, ReadOnlySpan<byte> message, ulong length);

    [LibraryImport(Library)]
    public static partial int crypto_auth_hmacsha256_init(Span<ulong> state, ReadOnlySpan<byte> key, nuint length);

    [LibraryImport(Library)]
    public static partial int crypto_auth_hmacsha256_update(
        Span<ulong> state,
        ReadOnlySpan<byte> message,
        ulong length
    );

    [LibraryImport(Library)]
    public static partial int crypto_auth_hmacsha256_final(Span<ulong> state, Span<byte> mac);

    [LibraryImport(Library)]
    public static partial int crypto_kdf_hkdf_sha256_extract(
        Span<byte> key,
        ReadOnlySpan<byte> salt,
        nuint saltLength,
        ReadOnlySpan<byte> ikm,
        nuint ikmLength
    );

    [LibraryImport(Library)]
    public static partial int crypto_kdf_hkdf_sha256_expand(
        Span<byte> output,
        nuint length,
        ReadOnlySpan<byte> info,
        nuint infoLength,
        ReadOnlySpan<byte> key
    );

    [LibraryImport(Library)]
    public static partial int crypto_pwhash_scryptsalsa208sha256_ll(
        ReadOnlySpan<byte> password,
        nuint passwordLength,
        ReadOnlySpan<byte> salt,
        nuint saltLength,
        ulong n,
        uint r,
        uint p,
        Span<byte> output,
        nuint length
    );

    [LibraryImport(Library)]
    public static partial int crypto_aead_chacha20poly1305_ietf_encrypt(
        Span<byte> ciphertext,
        ulong* written,
        ReadOnlySpan<byte> plaintext,
        ulong length,
        byte* data,
        ulong dataLength,
        byte* unused,
        ReadOnlySpan<byte> nonce,
        ReadOnlySpan<byte> key
    );

    [LibraryImport(Library)]
    public static partial int crypto_aead_chacha20poly1305_ietf_decrypt(
        Span<byte> plaintext,
        ulong* written,
        byte* unused,
        ReadOnlySpan<byte> ciphertext,
        ulong length,
        byte* data,
        ulong dataLength,
        ReadOnlySpan<byte> nonce,
        ReadOnlySpan<byte> key
    );

    [LibraryImport(Library)]
    public static partial int crypto_scalarmult_curve25519_base(Span<byte> point, ReadOnlySpan<byte> scalar);

    [LibraryImport(Library)]
    public static partial int crypto_scalarmult_curve25519(
        Span<byte> product,
        ReadOnlySpan<byte> scalar,
        ReadOnlySpan<byte> point
    );

    [LibraryImport(Library)]
    public static partial int crypto_sign_ed25519_pk_to_curve25519(Span<byte> point, ReadOnlySpan<byte> publicKey);

    /// <summary>It reads only the seed, the first 32 bytes of a secret key.</summary>
    [LibraryImport(Library)]
    public static partial int crypto_sign_ed25519_sk_to_curve25519(Span<byte> scalar, ReadOnlySpan<byte> secretKey);

    [LibraryImport(Library)]
    public static partial int crypto_kem_xwing_seed_keypair(
        Span<byte> publicKey,
        Span<byte> secretKey,
        ReadOnlySpan<byte> seed
    );

    [LibraryImport(Library)]
    public static partial int crypto_kem_xwing_enc(
        Span<byte> ciphertext,
        Span<byte> sharedSecret,
        ReadOnlySpan<byte> publicKey
    );

    [LibraryImport(Library)]
    public static partial int crypto_kem_xwing_dec(
        Span<byte> sharedSecret,
        ReadOnlySpan<byte> ciphertext,
        ReadOnlySpan<byte> secretKey
    );

    [LibraryImport(Library)]
    private static partial int sodium_init();

    [LibraryImport(Library)]
    private static partial byte* sodium_malloc(nuint length);
}
