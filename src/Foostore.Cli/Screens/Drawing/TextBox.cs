using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Drawing;

/// <summary>One line to type in.</summary>
internal sealed class TextBox
{
    private const int LongestText = 4096;

    private readonly LineBuffer line = new();

    public TextBox(string text = "") => line.Insert(text);

    public bool IsHidden { get; init; }

    public string Text => line.Text;

    public void Clear() => line.Replace("");

    /// <summary>Ignores a key that edits nothing, and refuses a paste that is not one short line.</summary>
    public void Press(string key)
    {
        switch (key)
        {
            case Key.Backspace:
                line.Remove(line.Cursor - 1, line.Cursor);
                break;
            case Key.Delete:
                line.Remove(line.Cursor, line.Cursor + 1);
                break;
            case Key.CtrlW:
                line.Remove(ViMotions.Target(line.Cells, line.Cursor, "b") ?? 0, line.Cursor);
                break;
            case Key.CtrlU:
                line.Remove(0, line.Cursor);
                break;
            case Key.Left:
                line.Cursor--;
                break;
            case Key.Right:
                line.Cursor++;
                break;
            case Key.Home or Key.CtrlA:
                line.Cursor = 0;
                break;
            case Key.End or Key.CtrlE:
                line.Cursor = line.Length;
                break;
            case var _ when PastedText.From(key) is { } paste:
                Insert(paste.HasSeveralLines ? throw SeveralLines() : paste.Trimmed);
                break;
            case var _ when Key.IsText(key):
                Insert(key);
                break;
        }
    }

    /// <summary>A text that is too long is shown around the cursor.</summary>
    public void Draw(Area area, bool hasFocus)
    {
        var before = Fitting.End(Shown(line.Cells.Take(line.Cursor)), area.Width - 1);
        var cursor = area.Put(0, 0, before);
        area.Put(0, cursor, Shown(line.Cells.Skip(line.Cursor)));
        if (hasFocus)
        {
            area.PlaceCursor(0, cursor);
        }
    }

    private static FoostoreException SeveralLines() =>
        FoostoreException.Refused("The paste has several lines, so it was left out.");

    private string Shown(IEnumerable<string> cells) => IsHidden ? new string('•', cells.Count()) : string.Concat(cells);

    private void Insert(string text)
    {
        if (line.Length + text.Length > LongestText)
        {
            throw FoostoreException.Refused($"That is over {LongestText:N0} characters, so it was left out.");
        }

        line.Insert(text);
    }
}
