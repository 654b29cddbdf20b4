using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>The bottom of the screen: fresh messages, the keys of the moment, and the state of the store.</summary>
internal static class Footer
{
    private const int Gap = 2;

    /// <summary>Gives the room that is left above.</summary>
    public static Area Draw(Area whole, FreshNotices notices, IEnumerable<KeyHint> hints, StateLine state)
    {
        var inner = whole.Columns(1, whole.Width - 2);
        var noticeRows = RowsOf(notices, inner.Width, most: Math.Max(2, whole.Height / 4));
        var hintRows = RowsOf(hints, inner.Width);
        var mostHintRows = Math.Max(2, whole.Height / 6);
        if (hintRows.Count > mostHintRows)
        {
            // A small window needs its room for the entry. The last row names the way out.
            hintRows = [.. hintRows.Take(mostHintRows - 1), hintRows[^1]];
        }

        var rule = whole.Height - hintRows.Count - 2;
        var top = rule - noticeRows.Count;
        foreach (var (at, (text, style)) in noticeRows.Index())
        {
            inner.Put(top + at, 0, text, style);
        }

        whole.Rule(rule);
        foreach (var (at, row) in hintRows.Index())
        {
            DrawHints(inner.Rows(rule + 1 + at, 1), row);
        }

        state.Draw(inner.RowsFrom(whole.Height - 1));
        return whole.Rows(0, top);
    }

    private static List<(string Text, Style Style)> RowsOf(FreshNotices notices, int columns, int most)
    {
        var rows = notices.Items.SelectMany(notice => notice.Rows(columns)).ToList();
        if (rows.Count <= most)
        {
            notices.Items.ToList().ForEach(notices.NoteSeen);
            return rows;
        }

        rows.Clear();
        foreach (var notice in notices.Items.OrderByDescending(notice => notice.Kind))
        {
            rows.AddRange(notice.Rows(columns));
            if (rows.Count < most)
            {
                notices.NoteSeen(notice);
            }
        }

        return [.. rows.Take(most - 1), ("… Ctrl-O shows all messages.", Style.Faint)];
    }

    private static List<List<KeyHint>> RowsOf(IEnumerable<KeyHint> hints, int columns)
    {
        List<List<KeyHint>> rows =
        [
            [],
        ];
        var used = 0;
        foreach (var hint in hints)
        {
            var width = TextWidth.Of(hint.Key) + 1 + hint.Does.Length;
            if (used > 0 && used + width > columns)
            {
                rows.Add([]);
                used = 0;
            }

            rows[^1].Add(hint);
            used += width + Gap;
        }

        return rows;
    }

    private static void DrawHints(Area row, List<KeyHint> hints)
    {
        var column = 0;
        foreach (var hint in hints)
        {
            column = row.Put(0, column, hint.Key, Style.Accent);
            column = row.Put(0, column + 1, hint.Does) + Gap;
        }
    }
}
