using Foostore.Entries.Json;
using Foostore.Text;

namespace Foostore.Entries.Comparing;

/// <summary>A piece of an entry that is compared as one: a field, a JSON value, or a line that is no field.</summary>
/// <param name="identity">What its counterpart in another version has too.</param>
internal sealed class EntryPart(PartKind kind, string identity, string key, string value)
{
    public PartKind Kind => kind;

    public string Identity => identity;

    public string Key => key;

    public string Value => value;

    /// <summary>The keys on the way to a JSON value.</summary>
    public IReadOnlyList<string> Steps { get; private init; } = [];

    public static List<EntryPart> In(byte[] content)
    {
        var parts = new List<EntryPart>();
        if (JsonPart.TryParseMap(content) is { } map)
        {
            AddLeaves(parts, map, []);
            return parts;
        }

        var text = LosslessUtf8.Decode(content);
        var password = PasswordRule.Locate(content);
        if (password?.Source is PasswordSource.FirstLine or PasswordSource.ClassicToken)
        {
            var key = UsualKeys.Password[0];
            parts.Add(new EntryPart(PartKind.Field, key, key, password.Value));
            var standIn = password.Source == PasswordSource.ClassicToken ? $"({key})" : "";
            text = text[..password.Place.Start] + standIn + text[password.Place.End..];
        }

        var mayBePassword = password?.Source == PasswordSource.FirstLineLikeField;
        foreach (var block in FieldSyntax.Parse(text))
        {
            if (block.Key is not null)
            {
                var kind = mayBePassword ? PartKind.FirstLine : PartKind.Field;
                parts.Add(new EntryPart(kind, block.Key.ToLowerInvariant(), block.Key, block.Value));
            }
            else if (!string.IsNullOrWhiteSpace(block.Value))
            {
                // No key starts with a NUL, so a line is paired only with its like.
                parts.Add(new EntryPart(PartKind.Line, "\0" + block.Value, "", block.Value));
            }

            mayBePassword = false;
        }

        return parts;
    }

    private static void AddLeaves(List<EntryPart> parts, JsonPart part, JsonStep[] path)
    {
        if (part.Children.Count == 0 && path.Length > 0)
        {
            var key = JsonPath.Spell(path);
            string[] steps = [.. path.Select(step => step.Key).OfType<string>()];
            parts.Add(new EntryPart(PartKind.JsonValue, key, key, part.Value) { Steps = steps });
        }

        foreach (var (at, child) in part.Children.Index())
        {
            AddLeaves(parts, child, [.. path, new JsonStep(child.Key, at)]);
        }
    }
}
