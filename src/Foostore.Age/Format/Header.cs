using System.Text;
using Foostore.Age.Crypto;

namespace Foostore.Age.Format;

/// <summary>
/// The text before the payload. <paramref name="Signed"/> is the part that <paramref name="Mac"/> covers.
/// </summary>
internal sealed record Header(IReadOnlyList<Stanza> Stanzas, ReadOnlyMemory<byte> Signed, byte[] Mac)
{
    public const string Version = "age-encryption.org/v1";
    public const int Columns = 64;
    public const int FileKeySize = 16;

    /// <summary>The one type of stanza that must stand alone.</summary>
    public const string ScryptStanzaType = "scrypt";

    /// <summary>Whether this starts a header, of whatever version.</summary>
    public static bool Begins(ReadOnlySpan<byte> start) => start.StartsWith("age-encryption.org/"u8);

    public static byte[] Write(IEnumerable<Stanza> stanzas, ReadOnlySpan<byte> fileKey)
    {
        var text = new StringBuilder(Version, 192).Append('\n');
        foreach (var stanza in stanzas)
        {
            Append(text, stanza);
        }

        var signed = Encoding.ASCII.GetBytes(text.Append("---").ToString());
        return [.. signed, .. Encoding.ASCII.GetBytes($" {UnpaddedBase64.Encode(ComputeMac(signed, fileKey))}\n")];
    }

    public static void Append(StringBuilder text, Stanza stanza)
    {
        text.Append("-> ").AppendJoin(' ', [stanza.Type, .. stanza.Arguments]).Append('\n');

        // A body ends with a short line, which may be empty.
        var body = UnpaddedBase64.Encode(stanza.Body);
        for (var at = 0; at <= body.Length; at += Columns)
        {
            text.Append(body, at, Math.Min(Columns, body.Length - at)).Append('\n');
        }
    }

    public bool IsAuthentic(ReadOnlySpan<byte> fileKey) =>
        Primitives.FixedTimeEquals(ComputeMac(Signed.Span, fileKey), Mac);

    private static byte[] ComputeMac(ReadOnlySpan<byte> signed, ReadOnlySpan<byte> fileKey)
    {
        var mac = new byte[Primitives.HashSize];
        Span<byte> key = stackalloc byte[Primitives.HashSize];
        Primitives.HkdfSha256(fileKey, [], "header"u8, key);
        Primitives.HmacSha256(key, signed, mac);
        Primitives.Wipe(key);
        return mac;
    }
}
