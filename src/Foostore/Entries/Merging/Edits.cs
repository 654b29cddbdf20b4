namespace Foostore.Entries.Merging;

/// <summary>What one side did to the original's pieces, by their positions.</summary>
internal sealed class Edits
{
    private readonly Dictionary<int, List<Piece>> inserted = [];
    private readonly Dictionary<int, List<Piece>> replacements = [];
    private readonly Dictionary<int, (int First, int Last)> rewrites = [];
    private readonly Dictionary<int, Piece> kept = [];

    /// <summary>Null if the two are too unlike to compare.</summary>
    public static Edits? Between(List<Piece> original, List<Piece> side)
    {
        if (
            Alignment.Match([.. original.Select(piece => piece.Identity)], [.. side.Select(piece => piece.Identity)])
            is not { } common
        )
        {
            return null;
        }

        var edits = new Edits();
        var (oldFrom, newFrom) = (0, 0);
        foreach (var (oldAt, newAt) in common.Append((original.Count, side.Count)))
        {
            if (newAt > newFrom)
            {
                edits.Record(
                    [.. Enumerable.Range(oldFrom, oldAt - oldFrom).Where(at => !original[at].IsField)],
                    oldAt,
                    side[newFrom..newAt]
                );
            }

            if (newAt < side.Count)
            {
                edits.kept[oldAt] = side[newAt];
            }

            (oldFrom, newFrom) = (oldAt + 1, newAt + 1);
        }

        return edits;
    }

    public List<Piece> InsertedBefore(int position) => inserted.GetValueOrDefault(position) ?? [];

    /// <summary>The side's own copy of the piece, or null if it removed or replaced it.</summary>
    public Piece? Kept(int position) => kept.GetValueOrDefault(position);

    public List<Piece> Replacement(int position) => replacements.GetValueOrDefault(position) ?? [];

    /// <summary>
    /// The run of lines, this one among them, that was replaced as a whole; null if it was kept or just removed.
    /// </summary>
    public (int First, int Last)? Rewrite(int position) => rewrites.TryGetValue(position, out var run) ? run : null;

    private void Record(List<int> goneLines, int before, List<Piece> added)
    {
        var addedLines = added.Count(piece => !piece.IsField);
        if (goneLines.Count == 0 || addedLines == 0)
        {
            inserted[before] = added;
        }
        else if (goneLines.Count != addedLines)
        {
            replacements[goneLines[0]] = added;
            goneLines.ForEach(line => rewrites[line] = (goneLines[0], goneLines[^1]));
        }
        else
        {
            // As many lines as before: each stands for one, so that the other side may share some of the changes.
            var from = 0;
            foreach (var line in goneLines)
            {
                var to = line == goneLines[^1] ? added.Count : added.FindIndex(from, piece => !piece.IsField) + 1;
                replacements[line] = added[from..to];
                rewrites[line] = (line, line);
                from = to;
            }
        }
    }
}
