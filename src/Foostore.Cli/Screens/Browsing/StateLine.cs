using Foostore.Cli.Screens.Drawing;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>The last row: short statements, of which some want attention.</summary>
internal sealed class StateLine(IEnumerable<(string Text, Style Style)> parts)
{
    public void Draw(Area row)
    {
        var column = 0;
        foreach (var (text, style) in parts)
        {
            column = row.Put(0, column, column == 0 ? "" : " · ", Style.Faint);
            column = row.Put(0, column, text, style);
        }
    }
}
