using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Foostore.Entries.Json;

/// <summary>JSON string literals, which also quote unusual keys.</summary>
internal static class JsonStrings
{
    /// <summary>
    /// Escapes only what JSON demands, so that the entry stays readable and <c>grep</c> finds its words.
    /// </summary>
    public static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            _ = c switch
            {
                '"' or '\\' => quoted.Append('\\').Append(c),
                '\n' => quoted.Append("\\n"),
                '\r' => quoted.Append("\\r"),
                '\t' => quoted.Append("\\t"),
                < ' ' => quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}"),
                _ => quoted.Append(c),
            };
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>
    /// The value of the literal that <paramref name="text"/> starts with, or null if it starts with none.
    /// </summary>
    public static string? ReadQuoted(ReadOnlySpan<char> text, out int length)
    {
        length = 0;
        if (text is not ['"', ..])
        {
            return null;
        }

        var close = 1;
        while (close < text.Length && text[close] != '"')
        {
            close += text[close] == '\\' ? 2 : 1;
        }

        if (close >= text.Length)
        {
            return null;
        }

        length = close + 1;
        try
        {
            var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text[..length].ToArray()));
            reader.Read();
            return reader.GetString();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
