namespace Foostore.Age.Format;

/// <summary>The header's base64, in which each value has exactly one spelling.</summary>
internal static class UnpaddedBase64
{
    public static string Encode(ReadOnlySpan<byte> bytes) => Convert.ToBase64String(bytes).TrimEnd('=');

    /// <summary>Null unless the text is what <see cref="Encode"/> would write.</summary>
    public static byte[]? Decode(string text)
    {
        var bytes = new byte[text.Length * 3 / 4];
        return
            Convert.TryFromBase64String(text.PadRight((text.Length + 3) / 4 * 4, '='), bytes, out _)
            && Encode(bytes) == text
            ? bytes
            : null;
    }
}
