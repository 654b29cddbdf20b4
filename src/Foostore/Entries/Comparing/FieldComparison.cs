using System.Security.Cryptography;

namespace Foostore.Entries.Comparing;

/// <summary>Sets two versions of an entry side by side, field by field, with the secrets masked.</summary>
internal static class FieldComparison
{
    /// <summary>The label of the one row for content that has no fields to compare.</summary>
    public const string Content = "(content)";

    private const string OtherText = "(other text)";
    private const string FirstLine = "(first line)";
    private const string Layout = "(layout)";

    /// <summary>
    /// Every field of either version, those that are the same too, in the order of <paramref name="before"/>.
    /// Null stands for an entry that does not exist. Two that differ in any byte give a row that differs.
    /// </summary>
    public static List<ComparedField> Between(byte[]? before, byte[]? after)
    {
        var whole = ChangeOfWhole(before, after);
        if (!ContentKind.IsText(before) || !ContentKind.IsText(after))
        {
            return [new ComparedField(Content, whole, Describe(before), Describe(after))];
        }

        byte[][] versions = [before ?? [], after ?? []];
        var disclosure = new Disclosure(versions.Select(PasswordRule.Find).OfType<string>());
        var pairs = Pair(EntryPart.In(versions[0]), EntryPart.In(versions[1]));
        var rows = pairs.ConvertAll(pair => Row(pair.Before, pair.After, disclosure));
        if (whole != FieldChange.Same && rows.TrueForAll(row => row.Change == FieldChange.Same))
        {
            rows.Add(new ComparedField(Layout, whole, Describe(before), Describe(after)));
        }

        return rows;
    }

    /// <summary>What to pass to <see cref="Between"/> for content that is too large to hold.</summary>
    public static byte[] StandInFor(Stream content) => [0, .. SHA256.HashData(content)];

    private static FieldChange ChangeOfWhole(byte[]? before, byte[]? after) =>
        (before, after) switch
        {
            (null, not null) => FieldChange.Added,
            (not null, null) => FieldChange.Removed,
            _ => before.AsSpan().SequenceEqual(after) ? FieldChange.Same : FieldChange.Changed,
        };

    private static MaskedValue? Describe(byte[]? content)
    {
        if (content is null)
        {
            return null;
        }

        return new MaskedValue(ContentKind.IsText(content) ? "text" : "binary or large", isSecret: false);
    }

    /// <summary>Of a repeated key, the first is paired with the first, and so on.</summary>
    private static List<(EntryPart? Before, EntryPart? After)> Pair(List<EntryPart> before, List<EntryPart> after)
    {
        var waiting = after
            .GroupBy(part => part.Identity)
            .ToDictionary(same => same.Key, same => new Queue<EntryPart>(same));
        var pairs = new List<(EntryPart? Before, EntryPart? After)>();
        foreach (var part in before)
        {
            var candidates = waiting.GetValueOrDefault(part.Identity);
            pairs.Add((part, candidates is { Count: > 0 } ? candidates.Dequeue() : null));
        }

        var added = waiting.Values.SelectMany(left => left).ToHashSet();
        pairs.AddRange(after.Where(added.Contains).Select(part => ((EntryPart?)null, (EntryPart?)part)));
        return pairs;
    }

    private static ComparedField Row(EntryPart? before, EntryPart? after, Disclosure disclosure)
    {
        List<EntryPart> sides = [.. new[] { before, after }.OfType<EntryPart>()];
        var change = (before, after) switch
        {
            (null, _) => FieldChange.Added,
            (_, null) => FieldChange.Removed,
            _ => before.Value == after.Value ? FieldChange.Same : FieldChange.Changed,
        };
        if (sides.TrueForAll(disclosure.ShowsKey))
        {
            return new ComparedField(sides[0].Key, change, ValueOf(before, disclosure), ValueOf(after, disclosure));
        }

        var label = sides.Exists(part => part.Kind == PartKind.FirstLine) ? FirstLine : OtherText;
        return new ComparedField(label, change, WithKey(before), WithKey(after));
    }

    private static MaskedValue? ValueOf(EntryPart? part, Disclosure disclosure) =>
        part is null ? null : new MaskedValue(part.Value, isSecret: !disclosure.ShowsValue(part));

    private static MaskedValue? WithKey(EntryPart? part) =>
        part switch
        {
            null => null,
            { Kind: PartKind.Line } => new MaskedValue(part.Value, isSecret: true),
            _ => new MaskedValue($"{part.Key}: {part.Value}", isSecret: true),
        };
}
