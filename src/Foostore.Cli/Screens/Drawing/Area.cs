using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Drawing;

/// <summary>
/// A rectangle of a canvas. All text goes through here, so none leaves its place or acts on the terminal.
/// </summary>
internal readonly record struct Area(Canvas Canvas, int Top, int Left, int Height, int Width)
{
    public Area Rows(int from, int count)
    {
        var start = Math.Clamp(from, 0, Height);
        return this with { Top = Top + start, Height = Math.Clamp(count, 0, Height - start) };
    }

    public Area RowsFrom(int from) => Rows(from, Height);

    public Area Columns(int from, int count)
    {
        var start = Math.Clamp(from, 0, Width);
        return this with { Left = Left + start, Width = Math.Clamp(count, 0, Width - start) };
    }

    public Area ColumnsFrom(int from) => Columns(from, Width);

    /// <summary>Writes as much as fits, and gives the column after it.</summary>
    public int Put(int row, int column, string text, Style style = Style.Plain)
    {
        if (row < 0 || row >= Height || column >= Width || text.Length == 0)
        {
            return column;
        }

        var shown = Fitting.Start(text, Width - column);
        Canvas.Add(Top + row, Left + column, shown, style);
        return column + TextWidth.Of(shown);
    }

    /// <summary>As <see cref="Put"/>, with the style carried to the right edge.</summary>
    public void Fill(int row, string text, Style style)
    {
        var end = Put(row, 0, text, style);
        Put(row, end, new string(' ', Math.Max(0, Width - end)), style);
    }

    /// <summary>Writes sentences over as many rows as they need, and gives the row after them.</summary>
    public int Paragraph(int row, string text, Style style = Style.Plain)
    {
        foreach (var line in Fitting.Words(text, Width))
        {
            Put(row, 0, line, style);
            row++;
        }

        return row;
    }

    public void Rule(int row) => Put(row, 0, new string('─', Width), Style.Faint);

    public void Divider(int column)
    {
        for (var row = 0; row < Height; row++)
        {
            Put(row, column, "│", Style.Faint);
        }
    }

    public void PlaceCursor(int row, int column)
    {
        if (row < Height && column < Width)
        {
            Canvas.Cursor = (Top + row, Left + column);
        }
    }
}
