using System.Globalization;
using Foostore.Age.Crypto;
using Foostore.Age.Format;

namespace Foostore.Age.Keys;

/// <summary>A passphrase, stretched with 2^workFactor KiB of memory. It must be a file's only recipient.</summary>
internal sealed class ScryptRecipient : IRecipient, IDisposable
{
    public const string StanzaType = Header.ScryptStanzaType;
    public const int SaltSize = 16;

    private readonly SecretBuffer passphrase;
    private readonly int workFactor;

    public ScryptRecipient(ReadOnlySpan<byte> passphrase, int workFactor)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(workFactor, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(workFactor, AgeLimits.WorkFactor);
        this.passphrase = new SecretBuffer(passphrase);
        this.workFactor = workFactor;
    }

    public static void DeriveKey(ReadOnlySpan<byte> passphrase, ReadOnlySpan<byte> salt, int workFactor, Span<byte> key)
    {
        ReadOnlySpan<byte> labelled = [.. "age-encryption.org/v1/scrypt"u8, .. salt];
        if (
            Sodium.crypto_pwhash_scryptsalsa208sha256_ll(
                passphrase,
                (nuint)passphrase.Length,
                labelled,
                (nuint)labelled.Length,
                1UL << workFactor,
                8,
                1,
                key,
                (nuint)key.Length
            ) != 0
        )
        {
            throw AgeException.PastLimit(
                $"scrypt work factor {workFactor} needs {(1 << workFactor) / 1024} MiB of memory, which is not free"
            );
        }
    }

    public Wrapping Wrap(ReadOnlySpan<byte> fileKey)
    {
        Span<byte> salt = stackalloc byte[SaltSize];
        Span<byte> key = stackalloc byte[Aead.KeySize];
        Primitives.RandomBytes(salt);
        DeriveKey(passphrase.Span, salt, workFactor, key);
        var stanza = new Stanza(
            StanzaType,
            [UnpaddedBase64.Encode(salt), workFactor.ToString(CultureInfo.InvariantCulture)],
            WrappedKey.Seal(key, WrappedKey.ZeroNonce, fileKey)
        );
        return new Wrapping(stanza);
    }

    public void Dispose() => passphrase.Dispose();
}
