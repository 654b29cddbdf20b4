namespace Foostore.Cli.Terminals;

/// <summary>The line being typed, one cell for each character, with a cursor and undo.</summary>
internal sealed class LineBuffer
{
    private readonly Stack<(string[] Cells, int Cursor)> undo = new();
    private readonly List<string> cells = [];

    public IReadOnlyList<string> Cells => cells;

    public int Length => cells.Count;

    public int Cursor
    {
        get;
        set => field = Math.Clamp(value, 0, cells.Count);
    }

    public string Text => string.Concat(cells);

    public string BeforeCursor => string.Concat(cells.Take(Cursor));

    public void Insert(string text)
    {
        for (var at = 0; at < text.Length; )
        {
            var length = char.IsSurrogatePair(text, at) ? 2 : 1;
            cells.Insert(Cursor, text.Substring(at, length));
            Cursor++;
            at += length;
        }
    }

    /// <summary>Removes and returns what lies between two positions, given in either order.</summary>
    public string Remove(int from, int to)
    {
        var start = Math.Clamp(Math.Min(from, to), 0, Length);
        var count = Math.Clamp(Math.Max(from, to), 0, Length) - start;
        var removed = string.Concat(cells.GetRange(start, count));
        cells.RemoveRange(start, count);
        Cursor = start;
        return removed;
    }

    public void Replace(string text)
    {
        Remove(0, Length);
        Insert(text);
    }

    /// <summary>Marks the state that the next <see cref="Undo"/> returns to.</summary>
    public void Checkpoint() => undo.Push(([.. cells], Cursor));

    public void Undo()
    {
        while (undo.TryPop(out var earlier))
        {
            if (!earlier.Cells.SequenceEqual(cells))
            {
                cells.Clear();
                cells.AddRange(earlier.Cells);
                Cursor = earlier.Cursor;
                return;
            }
        }
    }
}
