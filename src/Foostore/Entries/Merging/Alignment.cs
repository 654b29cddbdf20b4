namespace Foostore.Entries.Merging;

/// <summary>
/// Myers' shortest edit script. It gives up after a fixed amount of work, which is the same on every device.
/// </summary>
internal static class Alignment
{
    private const int MostEdits = 3000;
    private const int MostComparisons = 50_000_000;

    /// <summary>
    /// The positions of the items that the two keep in common, in order; null if they are too unlike.
    /// </summary>
    public static List<(int Old, int New)>? Match(int[] before, int[] after)
    {
        // An item that only one of them has cannot match, and leaving those out makes a rewrite cheap.
        var (oldPlaces, newPlaces) = (PlacesOfShared(before, after), PlacesOfShared(after, before));
        var common = Search([.. oldPlaces.Select(at => before[at])], [.. newPlaces.Select(at => after[at])]);
        return common?.ConvertAll(pair => (oldPlaces[pair.Old], newPlaces[pair.New]));
    }

    private static int[] PlacesOfShared(int[] items, int[] others)
    {
        var present = others.ToHashSet();
        return [.. Enumerable.Range(0, items.Length).Where(at => present.Contains(items[at]))];
    }

    /// <summary>
    /// Row d, column i holds how far into <paramref name="before"/> a path with i removals and d - i insertions
    /// gets.
    /// </summary>
    private static List<(int Old, int New)>? Search(int[] before, int[] after)
    {
        var rows = new List<int[]>();
        for (int edits = 0, comparisons = 0; edits <= MostEdits && comparisons <= MostComparisons; edits++)
        {
            rows.Add(new int[edits + 1]);
            for (var removals = 0; removals <= edits; removals++)
            {
                var x = Step(rows, edits, removals).Start;
                var y = x + edits - (2 * removals);
                for (; x < before.Length && y < after.Length && before[x] == after[y]; x++, y++)
                {
                    comparisons++;
                }

                rows[edits][removals] = x;
                if (x >= before.Length && y >= after.Length)
                {
                    return Retrace(rows, removals);
                }
            }
        }

        return null;
    }

    private static (int Start, int RemovalsBefore) Step(List<int[]> rows, int edits, int removals) =>
        edits == 0 ? (0, 0)
        : removals == 0 || (removals < edits && rows[edits - 1][removals - 1] < rows[edits - 1][removals])
            ? (rows[edits - 1][removals], removals)
        : (rows[edits - 1][removals - 1] + 1, removals - 1);

    private static List<(int Old, int New)> Retrace(List<int[]> rows, int removals)
    {
        var common = new List<(int, int)>();
        for (var edits = rows.Count - 1; edits >= 0; edits--)
        {
            var (start, removalsBefore) = Step(rows, edits, removals);
            for (var x = rows[edits][removals] - 1; x >= start; x--)
            {
                common.Add((x, x + edits - (2 * removals)));
            }

            removals = removalsBefore;
        }

        common.Reverse();
        return common;
    }
}
