using System.Text;

namespace Foostore.Entries.Merging;

/// <summary>Merges text: fields by key, other lines by position. Where a field stands is never a conflict.</summary>
internal static class TextMerge
{
    public const int LineLimit = 200_000;

    public static byte[]? TryMerge(string original, string first, string second)
    {
        string[] texts = [original, first, second];
        if (texts.Any(text => text.AsSpan().Count('\n') > LineLimit))
        {
            return null;
        }

        var versions = Split(texts);
        if (
            FieldMerge.TrySettle(versions[0], versions[1], versions[2]) is not { } fields
            || Edits.Between(versions[0], versions[1]) is not { } one
            || Edits.Between(versions[0], versions[2]) is not { } other
            || Arrange(versions[0], one, other) is not { } layout
        )
        {
            return null;
        }

        List<Piece> pieces =
        [
            .. layout
                .Select(piece =>
                    !piece.IsField ? piece
                    : fields.GetValueOrDefault(piece.Identity) is { Count: > 0 } left ? left.Dequeue()
                    : null
                )
                .OfType<Piece>(),
            .. fields.Values.SelectMany(unplaced => unplaced),
        ];
        var merged = Join(pieces, texts);

        // An indented line from one side that lands under a field from the other would become part of its value.
        var readsTheSame = FieldSyntax
            .Parse(merged)
            .Select(block => (block.Key, block.Value))
            .SequenceEqual(pieces.Select(piece => (piece.Block.Key, piece.Block.Value)));
        return readsTheSame ? Encoding.UTF8.GetBytes(merged) : null;
    }

    private static List<Piece>[] Split(string[] texts)
    {
        var keys = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var lines = new Dictionary<string, int>();
        return Array.ConvertAll(texts, text => FieldSyntax
                .Parse(text)
                .Select(block =>
                {
                    var known = block.Key is null ? lines : keys;
                    known.TryAdd(block.Key ?? block.Value, keys.Count + lines.Count);
                    return new Piece(known[block.Key ?? block.Value], block, text[block.Start..block.End]);
                })
                .ToList());
    }

    /// <summary>
    /// The lines of the result, and every place where a field might go. Null if both changed one line differently.
    /// </summary>
    private static List<Piece>? Arrange(List<Piece> original, Edits one, Edits other)
    {
        var layout = new List<Piece>();
        for (var at = 0; at < original.Count; at++)
        {
            layout.AddRange(Union(one.InsertedBefore(at), other.InsertedBefore(at)));
            var (first, second) = (one.Kept(at), other.Kept(at));
            if (first is not null && second is not null)
            {
                layout.Add(first.Block.LineBreak == original[at].Block.LineBreak ? second : first);
            }
            else if (
                first is null
                && second is null
                && (
                    one.Rewrite(at) != other.Rewrite(at)
                    || !Lines(one.Replacement(at)).SequenceEqual(Lines(other.Replacement(at)))
                )
            )
            {
                return null;
            }

            layout.AddRange(Union(one.Replacement(at), other.Replacement(at)));
        }

        layout.AddRange(Union(one.InsertedBefore(original.Count), other.InsertedBefore(original.Count)));
        return layout;
    }

    /// <summary>
    /// What both sides put in one place. Lines that are all there is to one side's, and begin or end the other's,
    /// are taken once.
    /// </summary>
    private static IEnumerable<Piece> Union(List<Piece> first, List<Piece> second) =>
        Covers(first, second) ? first.Concat(second.Where(piece => piece.IsField))
        : Covers(second, first) ? second.Concat(first.Where(piece => piece.IsField))
        : first.Concat(second);

    private static bool Covers(List<Piece> longer, List<Piece> shorter) =>
        Lines(longer).StartsWith(Lines(shorter)) || Lines(longer).EndsWith(Lines(shorter));

    private static ReadOnlySpan<int> Lines(List<Piece> pieces) =>
        pieces.Where(piece => !piece.IsField).Select(piece => piece.Identity).ToArray();

    private static string Join(List<Piece> pieces, string[] texts)
    {
        var lineBreak = Changed(texts, text => FieldSyntax.LineBreakOf(text).Length == 2) ? "\r\n" : "\n";
        var endsWithBreak = Changed(texts, text => text.EndsWith('\n'));
        var merged = new StringBuilder(Changed(texts, text => text.StartsWith('\uFEFF')) ? "\uFEFF" : "");
        foreach (var (at, piece) in pieces.Index())
        {
            merged.Append(piece.Spelling);
            if (at < pieces.Count - 1 || endsWithBreak || piece.Spelling.Length == 0)
            {
                merged.Append(piece.Block.LineBreak.Length > 0 ? piece.Block.LineBreak : lineBreak);
            }
        }

        return merged.ToString();
    }

    /// <summary>A trait of the text, as the side that changed it has it.</summary>
    private static bool Changed(string[] texts, Func<string, bool> trait) =>
        trait(texts[1]) == trait(texts[0]) ? trait(texts[2]) : trait(texts[1]);
}
