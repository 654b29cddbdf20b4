using System.Runtime.InteropServices;

namespace Foostore.Age.Crypto;

/// <summary>Hashes and randomness from libsodium, which spares a command the loading of OpenSSL.</summary>
internal static class Primitives
{
    public const int HashSize = 32;

    private const int HmacStateWords = 26;

    public static void Sha256(ReadOnlySpan<byte> message, Span<byte> hash) =>
        Require(Sodium.crypto_hash_sha256(hash[..HashSize], message, (ulong)message.Length));

    public static void HmacSha256(ReadOnlySpan<byte> key, ReadOnlySpan<byte> message, Span<byte> mac)
    {
        Span<ulong> state = stackalloc ulong[HmacStateWords];
        Require(Sodium.crypto_auth_hmacsha256_init(state, key, (nuint)key.Length));
        Require(Sodium.crypto_auth_hmacsha256_update(state, message, (ulong)message.Length));
        Require(Sodium.crypto_auth_hmacsha256_final(state, mac[..HashSize]));
        Wipe(MemoryMarshal.AsBytes(state));
    }

    public static void HkdfSha256(
        ReadOnlySpan<byte> ikm,
        ReadOnlySpan<byte> salt,
        ReadOnlySpan<byte> info,
        Span<byte> output
    )
    {
        Span<byte> key = stackalloc byte[HashSize];
        HkdfExtract(ikm, salt, key);
        HkdfExpand(key, info, output);
        Wipe(key);
    }

    public static void HkdfExtract(ReadOnlySpan<byte> ikm, ReadOnlySpan<byte> salt, Span<byte> key) =>
        Require(
            Sodium.crypto_kdf_hkdf_sha256_extract(key[..HashSize], salt, (nuint)salt.Length, ikm, (nuint)ikm.Length)
        );

    public static void HkdfExpand(ReadOnlySpan<byte> key, ReadOnlySpan<byte> info, Span<byte> output) =>
        Require(
            Sodium.crypto_kdf_hkdf_sha256_expand(
                output,
                (nuint)output.Length,
                info,
                (nuint)info.Length,
                key[..HashSize]
            )
        );

    public static void RandomBytes(Span<byte> output) => Sodium.randombytes_buf(output, (nuint)output.Length);

    public static bool FixedTimeEquals(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b) =>
        a.Length == b.Length && Sodium.sodium_memcmp(a, b, (nuint)a.Length) == 0;

    /// <summary>Zeroes memory in a way that no optimiser removes.</summary>
    public static void Wipe(Span<byte> secret) => Sodium.sodium_memzero(secret, (nuint)secret.Length);

    /// <summary>For calls that fail only when they are misused.</summary>
    public static void Require(int result)
    {
        if (result != 0)
        {
            throw new InvalidOperationException("libsodium refused a call.");
        }
    }
}
