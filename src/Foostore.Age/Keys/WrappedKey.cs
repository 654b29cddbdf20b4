using Foostore.Age.Crypto;
using Foostore.Age.Format;

namespace Foostore.Age.Keys;

/// <summary>What all stanza types share: a body that is the sealed file key, and arguments of fixed sizes.</summary>
internal static class WrappedKey
{
    private const int BodySize = Header.FileKeySize + Aead.TagSize;

    /// <summary>Safe for a wrapping key that is used once.</summary>
    public static ReadOnlySpan<byte> ZeroNonce => [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Wipes <paramref name="key"/> after its one use.</summary>
    public static byte[] Seal(Span<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> fileKey)
    {
        var body = new byte[BodySize];
        Aead.Seal(key, nonce, fileKey[..Header.FileKeySize], body);
        Primitives.Wipe(key);
        return body;
    }

    /// <summary>Wipes <paramref name="key"/> after its one use.</summary>
    public static bool TryOpen(Span<byte> key, ReadOnlySpan<byte> nonce, Stanza stanza, Span<byte> fileKey)
    {
        var opened = Aead.TryOpen(key, nonce, stanza.Body, fileKey);
        Primitives.Wipe(key);
        return opened;
    }

    /// <summary>Checks the stanza's shape and decodes its first argument, a key share or a salt.</summary>
    public static byte[] FirstArgument(Stanza stanza, int arguments, int size) =>
        stanza.Arguments.Count == arguments
        && stanza.Body.Length == BodySize
        && UnpaddedBase64.Decode(stanza.Arguments[0]) is { } value
        && value.Length == size
            ? value
            : throw Malformed(stanza);

    public static AgeException Malformed(Stanza stanza) =>
        new(AgeFailure.Header, $"the header has a malformed {stanza.Type} stanza");
}
