using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Drawing;

/// <summary>Shows a part of more rows than fit, and says that there are more.</summary>
internal sealed class Scrolling
{
    private int first;
    private int page = 1;

    /// <summary>How many rows a key moves; 0 for any other key.</summary>
    public static int StepOf(string key, int page) =>
        key switch
        {
            Key.Up or Key.CtrlP => -1,
            Key.Down or Key.CtrlN => 1,
            Key.PageUp => -page,
            Key.PageDown => page,
            _ => 0,
        };

    public void Move(string key) => first = Math.Max(0, first + StepOf(key, page));

    public void Bring(int row) => first = Math.Clamp(first, Math.Max(0, row - page + 1), row);

    /// <param name="rows">Each draws itself in the one row that it is given.</param>
    public void Draw(Area area, IReadOnlyList<Action<Area>> rows)
    {
        var fits = rows.Count <= area.Height;
        page = Math.Max(1, fits ? area.Height : area.Height - 1);
        first = Math.Min(first, Math.Max(0, rows.Count - page));
        var end = Math.Min(rows.Count, first + page);
        for (var at = first; at < end; at++)
        {
            rows[at](area.Rows(at - first, 1));
        }

        if (!fits)
        {
            area.Put(page, 2, $"Rows {first + 1}-{end} of {rows.Count}; PgUp and PgDn scroll", Style.Faint);
        }
    }
}
