using Foostore.Entries.Json;

namespace Foostore.Entries;

/// <summary>Says in what two versions of an entry differ, and gives away no value.</summary>
internal static class Differences
{
    private const string Content = "(content)";
    private const string OtherText = "(other text)";
    private const string Password = "password";

    /// <summary>The keys or JSON paths that differ. Null stands for content that cannot be compared.</summary>
    public static List<string> Between(byte[]? left, byte[]? right)
    {
        if (left is null || right is null || !HasFields(left) || !HasFields(right))
        {
            return [Content];
        }

        var (one, other) = (PartsOf(left), PartsOf(right));
        var keys = one.Concat(other).Select(part => part.Key).Distinct(StringComparer.OrdinalIgnoreCase);
        List<string> differing = [.. keys.Where(key => !one[key].SequenceEqual(other[key]))];
        return differing.Count > 0 || left.AsSpan().SequenceEqual(right) ? differing : [OtherText];
    }

    private static bool HasFields(byte[] content) =>
        ContentKind.IsText(content) && (!JsonPart.OpensLikeMap(content) || JsonPart.TryParseMap(content) is not null);

    private static ILookup<string, string> PartsOf(byte[] content) =>
        NamedValues(content).ToLookup(part => part.Key, part => part.Value, StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<(string Key, string Value)> NamedValues(byte[] content)
    {
        if (JsonPart.TryParseMap(content) is not null)
        {
            var json = new EntryFields("", content);
            return json.Keys().Select(path => (path, json.Get(path) ?? ""));
        }

        var fields = TextFields.List(content).AsEnumerable();
        var lines = TextFields.OtherLines(content).AsEnumerable();
        if (PasswordRule.Locate(content) is { Source: not PasswordSource.Field } password)
        {
            // Of a password that looks like a field, the key is a secret too.
            fields = fields.Where(field => !password.Value.StartsWith(field.Key + ":", StringComparison.Ordinal));
            fields = fields.Prepend((Password, password.Value));
            lines = lines.Select(line =>
                line.EndsWith(password.Value, StringComparison.Ordinal) ? line[..^password.Value.Length] : line
            );
        }

        return fields.Concat(lines.Where(line => line.Length > 0).Select(line => (OtherText, line)));
    }
}
