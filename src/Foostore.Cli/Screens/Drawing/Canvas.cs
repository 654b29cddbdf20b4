using System.Globalization;
using System.Text;

namespace Foostore.Cli.Screens.Drawing;

/// <summary>One picture of the whole screen, as the text that draws each of its rows.</summary>
internal sealed class Canvas(int columns, int rows, Palette palette)
{
    private readonly StringBuilder?[] lines = new StringBuilder?[rows];

    public Area Whole => new(this, Top: 0, Left: 0, rows, columns);

    /// <summary>Null while nothing can be typed.</summary>
    public (int Row, int Column)? Cursor { get; set; }

    public string Line(int row) => lines[row]?.ToString() ?? "";

    /// <summary>
    /// Each piece names its column, so a terminal that measures a character otherwise shifts no other.
    /// </summary>
    public void Add(int row, int column, string safeText, Style style)
    {
        lines[row] ??= new StringBuilder();
        var end = style == Style.Plain ? "" : Palette.Reset;
        lines[row]!.Append(CultureInfo.InvariantCulture, $"\e[{column + 1}G{palette.Of(style)}{safeText}{end}");
    }
}
