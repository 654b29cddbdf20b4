using System.Globalization;

namespace Foostore.Entries.Json;

/// <summary>A path such as <c>db.prod.port</c>, <c>hosts[0]</c> or <c>sites."a.example".token</c>.</summary>
internal static class JsonPath
{
    private const string Punctuation = ".[\"";

    public static JsonStep[] Parse(string path) =>
        TryParse(path)
        ?? throw FoostoreException.Refused(
            $"'{path}' is not a path. "
                + "Write it like db.port or hosts[0], "
                + "with double quotes around a key that has a dot: 'sites.\"a.example\"'."
        );

    public static JsonStep[]? TryParse(ReadOnlySpan<char> path)
    {
        var steps = new List<JsonStep>();
        do
        {
            var (step, length) =
                path is ['[', .. var inside] ? InBrackets(inside)
                : steps.Count == 0 ? Key(path)
                : path is ['.', .. var rest] && Key(rest) is (var key, > 0 and var size) ? (key, size + 1)
                : default;
            if (length == 0)
            {
                return null;
            }

            steps.Add(step);
            path = path[length..];
        } while (!path.IsEmpty);
        return [.. steps];
    }

    public static string Spell(IEnumerable<JsonStep> steps) =>
        string.Concat(
            steps.Select(
                (step, at) =>
                    step.Key is not { } key
                        ? $"[{step.Index}]"
                        : (at > 0 ? "." : "")
                            + (
                                key.Length == 0 || key.Any(c => Punctuation.Contains(c) || char.IsControl(c))
                                    ? JsonStrings.Quote(key)
                                    : key
                            )
            )
        );

    private static (JsonStep Step, int Length) Key(ReadOnlySpan<char> text)
    {
        if (JsonStrings.ReadQuoted(text, out var length) is { } quoted)
        {
            return (new JsonStep(quoted), length);
        }

        length = text.IndexOfAny(Punctuation) is >= 0 and var end ? end : text.Length;
        return (new JsonStep(text[..length].ToString()), length);
    }

    private static (JsonStep Step, int Length) InBrackets(ReadOnlySpan<char> text) =>
        JsonStrings.ReadQuoted(text, out var length) is { } key && text[length..] is [']', ..]
            ? (new JsonStep(key), length + 2)
        : text.IndexOf(']') is > 0 and var close
        && int.TryParse(text[..close], NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? (new JsonStep(null, index), close + 2)
        : default;
}
