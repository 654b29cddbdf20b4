using System.Runtime.InteropServices;
using Foostore.Age.Crypto;

namespace Foostore.Services.Browser.Wire;

/// <summary>NaCl's box between two key pairs, by libsodium.</summary>
internal sealed partial class CryptoBox
{
    public const int KeyLength = 32;
    public const int NonceLength = 24;

    private const string Library = "libsodium";
    private const int TagLength = 16;

    private readonly byte[] shared = new byte[KeyLength];

    private CryptoBox() { }

    /// <summary>A new secret key. It comes first, since that also starts libsodium.</summary>
    public static (byte[] Secret, byte[] Public) NewKeys()
    {
        var (secret, known) = (new byte[KeyLength], new byte[KeyLength]);
        Primitives.RandomBytes(secret);
        Primitives.Require(Sodium.crypto_scalarmult_curve25519_base(known, secret));
        return (secret, known);
    }

    /// <summary>Null for a public key of low order, with which anyone could open the box.</summary>
    public static CryptoBox? Between(byte[] ownSecret, byte[] otherPublic)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(ownSecret.Length, KeyLength);
        ArgumentOutOfRangeException.ThrowIfNotEqual(otherPublic.Length, KeyLength);
        var box = new CryptoBox();
        return crypto_box_beforenm(box.shared, otherPublic, ownSecret) == 0 ? box : null;
    }

    /// <summary>The nonce of the reply to a request.</summary>
    public static byte[] Next(byte[] nonce)
    {
        byte[] next = [.. nonce];
        sodium_increment(next, (nuint)next.Length);
        return next;
    }

    public byte[] Seal(byte[] plain, byte[] nonce)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(nonce.Length, NonceLength);
        var boxed = new byte[plain.Length + TagLength];
        Primitives.Require(crypto_box_easy_afternm(boxed, plain, (ulong)plain.Length, nonce, shared));
        return boxed;
    }

    /// <summary>Null if it was not sealed in this box with this nonce.</summary>
    public byte[]? Open(byte[] boxed, byte[] nonce)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(nonce.Length, NonceLength);
        var plain = new byte[Math.Max(0, boxed.Length - TagLength)];
        return crypto_box_open_easy_afternm(plain, boxed, (ulong)boxed.Length, nonce, shared) == 0 ? plain : null;
    }

    [LibraryImport(Library)]
    private static partial void sodium_increment(Span<byte> number, nuint length);

    [LibraryImport(Library)]
    private static partial int crypto_box_beforenm(
        Span<byte> shared,
        ReadOnlySpan<byte> publicKey,
        ReadOnlySpan<byte> secretKey
    );

    [LibraryImport(Library)]
    private static partial int crypto_box_easy_afternm(
        Span<byte> boxed,
        ReadOnlySpan<byte> plain,
        ulong length,
        ReadOnlySpan<byte> nonce,
        ReadOnlySpan<byte> shared
    );

    [LibraryImport(Library)]
    private static partial int crypto_box_open_easy_afternm(
        Span<byte> plain,
        ReadOnlySpan<byte> boxed,
        ulong length,
        ReadOnlySpan<byte> nonce,
        ReadOnlySpan<byte> shared
    );
}
