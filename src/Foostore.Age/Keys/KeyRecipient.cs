using System.Text;

namespace Foostore.Age.Keys;

/// <summary>A public key. Only <see cref="Text"/> gives it away, since a vault keeps one secret.</summary>
internal abstract class KeyRecipient(byte[] publicKey) : IRecipient
{
    public abstract KeyKind Kind { get; }

    public ReadOnlySpan<byte> PublicKey => publicKey;

    public string Text
    {
        get
        {
            var text = new byte[Bech32.Length(Prefix(Kind), publicKey.Length)];
            Bech32.Encode(Prefix(Kind), publicKey, text);
            return Encoding.ASCII.GetString(text);
        }
    }

    public static KeyRecipient Parse(string text)
    {
        var ascii = Encoding.UTF8.GetBytes(text);
        var kind = Bech32.HasPrefix(ascii, Prefix(KeyKind.Hybrid)) ? KeyKind.Hybrid : KeyKind.X25519;
        var key = new byte[kind == KeyKind.Hybrid ? HybridRecipient.PublicKeySize : X25519Recipient.PublicKeySize];
        if (!Bech32.TryDecode(ascii, Prefix(kind), key))
        {
            throw new AgeException(AgeFailure.BadKey, WhyNot(text));
        }

        return kind == KeyKind.Hybrid ? new HybridRecipient(key) : new X25519Recipient(key);
    }

    public abstract Stanza Wrap(ReadOnlySpan<byte> fileKey);

    Wrapping IRecipient.Wrap(ReadOnlySpan<byte> fileKey) =>
        new([Wrap(fileKey)], Kind == KeyKind.Hybrid ? [Wrapping.PostQuantum] : []);

    private static ReadOnlySpan<byte> Prefix(KeyKind kind) => kind == KeyKind.Hybrid ? "age1pq"u8 : "age"u8;

    private static string WhyNot(string text) =>
        text switch
        {
            _ when text.StartsWith("AGE-SECRET-KEY-", StringComparison.OrdinalIgnoreCase) =>
                "this is a secret key, and a public one (age1...) is needed",
            _ when text.StartsWith("ssh-", StringComparison.Ordinal) =>
                "SSH keys are not supported here; an age public key starts with age1",
            _ when text.StartsWith("age1", StringComparison.OrdinalIgnoreCase) =>
                "the public key is mistyped, cut short, or made for an age plugin",
            _ => "this is not an age public key, which starts with age1",
        };
}
