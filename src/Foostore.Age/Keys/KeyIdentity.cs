using System.Text;
using Foostore.Age.Crypto;

namespace Foostore.Age.Keys;

/// <summary>A secret key, held in guarded memory until it is disposed.</summary>
internal abstract class KeyIdentity(SecretBuffer secret) : IIdentity, IDisposable
{
    public const int SecretSize = 32;
    public const int MaxTextLength = 77;

    public abstract KeyKind Kind { get; }

    public KeyRecipient Recipient => field ??= DeriveRecipient();

    public ReadOnlySpan<byte> Secret => secret.Span;

    public static KeyIdentity Generate(KeyKind kind)
    {
        var secret = new SecretBuffer(SecretSize);
        Primitives.RandomBytes(secret.Span);
        return Create(kind, secret);
    }

    public static KeyIdentity Parse(ReadOnlySpan<byte> ascii)
    {
        var kind = Bech32.HasPrefix(ascii, Prefix(KeyKind.Hybrid)) ? KeyKind.Hybrid : KeyKind.X25519;
        var secret = new SecretBuffer(SecretSize);
        if (!Bech32.TryDecode(ascii, Prefix(kind), secret.Span))
        {
            secret.Dispose();
            throw new AgeException(AgeFailure.BadKey, WhyNot(ascii, kind));
        }

        return Create(kind, secret);
    }

    /// <summary>Writes <c>AGE-SECRET-KEY-...</c> and returns its length. The caller wipes it.</summary>
    public int WriteText(Span<byte> ascii)
    {
        Ascii.ToUpperInPlace(ascii[..Bech32.Encode(Prefix(Kind), Secret, ascii)], out var length);
        return length;
    }

    public abstract bool TryUnwrap(Stanza stanza, Span<byte> fileKey);

    public void Dispose() => secret.Dispose();

    protected abstract KeyRecipient DeriveRecipient();

    private static KeyIdentity Create(KeyKind kind, SecretBuffer secret) =>
        kind == KeyKind.Hybrid ? new HybridIdentity(secret) : new X25519Identity(secret);

    private static ReadOnlySpan<byte> Prefix(KeyKind kind) =>
        kind == KeyKind.Hybrid ? "age-secret-key-pq-"u8 : "age-secret-key-"u8;

    private static string WhyNot(ReadOnlySpan<byte> ascii, KeyKind kind) =>
        Bech32.HasPrefix(ascii, Prefix(kind)) ? "the secret key is mistyped or cut short"
        : ascii.StartsWith("age1"u8) ? "this is a public key, and a secret one (AGE-SECRET-KEY-...) is needed"
        : ascii.StartsWith("ssh-"u8) ? "this is the public half of an SSH key"
        : "this is not an age secret key, which starts with AGE-SECRET-KEY-";
}
