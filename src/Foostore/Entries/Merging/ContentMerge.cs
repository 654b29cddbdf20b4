using System.Text;
using Foostore.Entries.Json;

namespace Foostore.Entries.Merging;

/// <summary>The three-way merge of one entry's content.</summary>
internal static class ContentMerge
{
    /// <summary>Both sides' changes, or null for a conflict. Swapping the sides gives the same bytes.</summary>
    public static byte[]? TryMerge(byte[] original, byte[] ours, byte[] theirs)
    {
        var order = ours.AsSpan().SequenceCompareTo(theirs);
        if (order == 0 || theirs.AsSpan().SequenceEqual(original))
        {
            return ours;
        }

        if (ours.AsSpan().SequenceEqual(original))
        {
            return theirs;
        }

        if (
            !ContentKind.IsText(original)
            || !ContentKind.IsText(ours)
            || !ContentKind.IsText(theirs)
            || BothChangedPassword(original, ours, theirs)
        )
        {
            return null;
        }

        // Two devices must agree, so nothing below knows which side is ours.
        var (first, second) = order < 0 ? (ours, theirs) : (theirs, ours);
        return (JsonPart.TryParseMap(first), JsonPart.TryParseMap(second)) switch
        {
            (null, null) => TextMerge.TryMerge(
                Encoding.UTF8.GetString(original),
                Encoding.UTF8.GetString(first),
                Encoding.UTF8.GetString(second)
            ),
            ({ } one, { } other)
                when JsonPart.TryParseMap(original) is var map && (map is not null || original.Length == 0) =>
                JsonMerge.TryMerge(map, one, other),
            _ => null,
        };
    }

    /// <summary>Two new passwords can stand in different lines, and then one would silently hide the other.</summary>
    private static bool BothChangedPassword(byte[] original, byte[] ours, byte[] theirs) =>
        Password(ours) is { } one
        && Password(theirs) is { } other
        && one != other
        && Password(original) is var old
        && one != old
        && other != old;

    private static string? Password(byte[] content) =>
        PasswordRule.Locate(content) is { Source: not PasswordSource.FirstLineLikeField } found ? found.Value : null;
}
