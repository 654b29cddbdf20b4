using System.Buffers;

namespace Foostore.Exchange.SafeDb;

/// <summary>SafeDb's base64, which has a shuffled alphabet and no padding.</summary>
internal static class Y64
{
    public const string Standard = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private const string Alphabet = "a9WBfKOz3s15cnEJLAl6IwogkNtYS%TbVRH0@Z8FGjumMh4pqd7ve2UXrCyQDxPi";

    private static readonly SearchValues<char> Letters = SearchValues.Create(Alphabet);

    public static string Encode(ReadOnlySpan<byte> bytes) =>
        Translate(Convert.ToBase64String(bytes).TrimEnd('='), Standard, Alphabet);

    /// <summary>Null unless the text is exactly <paramref name="size"/> bytes, a multiple of three.</summary>
    public static byte[]? Decode(string? text, int size) =>
        text?.Length == size / 3 * 4 && !text.AsSpan().ContainsAnyExcept(Letters)
            ? Convert.FromBase64String(Translate(text, Alphabet, Standard))
            : null;

    public static string Translate(string text, string from, string to) =>
        string.Concat(text.Select(letter => to[from.IndexOf(letter, StringComparison.Ordinal)]));
}
