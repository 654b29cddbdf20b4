using System.Globalization;
using System.Text.Json;

namespace Foostore.Exchange;

/// <summary>
/// Reads exports in which any member may be missing, null, of another type or in another letter case.
/// </summary>
internal static class LenientJson
{
    private const int LongestKey = 200;

    /// <summary>Refuses broken JSON by line, without quoting any of it.</summary>
    public static JsonDocument Parse(string text, string what)
    {
        try
        {
            return JsonDocument.Parse(
                text,
                new JsonDocumentOptions
                {
                    MaxDepth = ExchangeLimits.Depth,
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                }
            );
        }
        catch (JsonException error)
        {
            throw Broken(what, error);
        }
    }

    public static FoostoreException Broken(string what, JsonException error) =>
        FoostoreException.Refused(
            $"{what} is not valid JSON at line {error.LineNumber + 1}, "
                + $"or nests past the limit of {ExchangeLimits.Depth} levels there. Mend that line, or export it again."
        );

    /// <summary>The object or list in a cell, or an undefined value if the cell holds anything else.</summary>
    public static JsonElement TryParse(string text)
    {
        try
        {
            return text is ['{' or '[', ..] ? JsonElement.Parse(text) : default;
        }
        catch (JsonException)
        {
            return default;
        }
    }

    /// <summary>The value at the path, or an undefined one.</summary>
    public static JsonElement At(this JsonElement element, params ReadOnlySpan<string> path)
    {
        foreach (var name in path)
        {
            element = Exactly(element, name)
                ?? element
                    .Members()
                    .FirstOrDefault(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    .Value;
        }

        return element;
    }

    /// <summary>A string's text, any other value as written, and nothing for null.</summary>
    public static string Text(this JsonElement element, params ReadOnlySpan<string> path)
    {
        var value = element.At(path);
        return value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => "",
            JsonValueKind.String => Unescaped(() => value.GetString()!),
            _ => value.GetRawText(),
        };
    }

    public static bool IsTrue(this JsonElement element, string name) =>
        element.Text(name).Equals("true", StringComparison.OrdinalIgnoreCase);

    public static long Number(this JsonElement element, string name) =>
        long.TryParse(element.Text(name), CultureInfo.InvariantCulture, out var number) ? number : 0;

    public static IEnumerable<JsonElement> Items(this JsonElement element, params ReadOnlySpan<string> path) =>
        element.At(path) is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray() : [];

    public static IEnumerable<(string Name, JsonElement Value)> Members(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object
            ? element.EnumerateObject().Select(member => (Unescaped(() => member.Name), member.Value))
            : [];

    /// <summary>Makes a field of every value below <paramref name="value"/> that is not empty.</summary>
    public static void AddAll(this Credential credential, JsonElement value, string key = "")
    {
        if (value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
        {
            credential.AddUnlessEmpty(key, value.Text());
            return;
        }

        foreach (var (name, inner) in value.Members().Concat(value.Items().Select(item => ("", item))))
        {
            credential.AddAll(
                inner,
                key.Length <= LongestKey
                    ? $"{key} {name}".Trim()
                    : throw ExchangeLimits.Exceeded("The name of a JSON member", $"{LongestKey:N0} characters")
            );
        }
    }

    /// <summary>As <see cref="AddAll"/>, for the members that have no place of their own.</summary>
    public static void AddAllBut(this Credential credential, JsonElement item, params string[] known)
    {
        foreach (
            var (name, value) in item.Members()
                .Where(member => !known.Contains(member.Name, StringComparer.OrdinalIgnoreCase))
        )
        {
            credential.AddAll(value, name);
        }
    }

    // The search unescapes the other members' names on its way.
    private static JsonElement? Exactly(JsonElement element, string name) =>
        Unescaped<JsonElement?>(() =>
            element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value) ? value : null
        );

    private static T Unescaped<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw FoostoreException.Refused(
                @"The JSON has half a character, a \uD800 to \uDFFF without its partner. Mend it, or export it again."
            );
        }
    }
}
