namespace Foostore.Entries.Merging;

/// <summary>Settles each key's value, wherever in the entry its field stands.</summary>
internal static class FieldMerge
{
    /// <summary>The fields that the result has, by identity, or null for a conflict.</summary>
    public static Dictionary<int, Queue<Piece>>? TrySettle(List<Piece> original, List<Piece> first, List<Piece> second)
    {
        var (before, inFirst, inSecond) = (ByKey(original), ByKey(first), ByKey(second));
        var settled = new Dictionary<int, Queue<Piece>>();
        foreach (var key in inFirst.Concat(inSecond).Select(fields => fields.Key).Distinct())
        {
            if (Settle([.. before[key]], [.. inFirst[key]], [.. inSecond[key]]) is not { } fields)
            {
                return null;
            }

            settled[key] = new Queue<Piece>(fields);
        }

        return settled;
    }

    private static ILookup<int, Piece> ByKey(List<Piece> pieces) =>
        pieces.Where(piece => piece.IsField).ToLookup(piece => piece.Identity);

    /// <summary>
    /// The fields of a repeated key are paired off in order, which is sound only while their number stays the same.
    /// </summary>
    private static List<Piece>? Settle(List<Piece> original, List<Piece> first, List<Piece> second)
    {
        if (first.Count != original.Count || second.Count != original.Count)
        {
            return SameValues(first, original) ? second
                : SameValues(second, original) || SameValues(first, second) ? first
                : null;
        }

        var fields = original.Select((old, at) => Settle(old, first[at], second[at])).OfType<Piece>().ToList();
        return fields.Count == original.Count ? fields : null;
    }

    private static Piece? Settle(Piece original, Piece first, Piece second) =>
        first.Block.Value == second.Block.Value
            ? (
                first.Spelling == original.Spelling && first.Block.LineBreak == original.Block.LineBreak
                    ? second
                    : first
            )
        : first.Block.Value == original.Block.Value ? second
        : second.Block.Value == original.Block.Value ? first
        : null;

    private static bool SameValues(List<Piece> some, List<Piece> others) =>
        some.Select(field => field.Block.Value).SequenceEqual(others.Select(field => field.Block.Value));
}
