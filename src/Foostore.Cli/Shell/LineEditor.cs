using Foostore.Cli.Terminals;

namespace Foostore.Cli.Shell;

/// <summary>Reads one line at a terminal, with vi keys. A line too long for its row scrolls sideways.</summary>
internal sealed class LineEditor(Terminal terminal, string prompt)
{
    private const int LeastRoom = 10;

    private readonly LineBuffer line = new();
    private int promptWidth;
    private int firstShown;
    private string shown = "";
    private int shownCursor;

    public bool Hidden { get; init; }

    public IReadOnlyList<string> History { get; init; } = [];

    /// <summary>What Tab does: it may extend the line, and returns the choices to list.</summary>
    public Func<LineBuffer, IReadOnlyList<string>>? Complete { get; init; }

    /// <summary>The line, or null at the end of input. Ctrl-C throws <see cref="OperationCanceledException"/>.</summary>
    public string? Read() => terminal.WithRawKeys(Edit, farewell: "\r\n");

    private string? Edit()
    {
        var vi = new ViKeys(line, History);
        ShowPrompt();
        while (true)
        {
            switch (terminal.Keys.Read())
            {
                case null:
                case Key.CtrlD when line.Length == 0:
                    return null;
                case Key.Enter:
                    return line.Text;
                case Key.CtrlC:
                    throw new OperationCanceledException();
                case Key.CtrlZ:
                    terminal.Suspend();
                    ShowPrompt();
                    break;
                case Key.CtrlL:
                    terminal.Write("\e[H\e[2J");
                    ShowPrompt();
                    break;
                case Key.Tab when Complete is not null:
                    ShowChoices(Complete(line));
                    break;
                case var key:
                    vi.Press(key);
                    break;
            }

            if (!Hidden)
            {
                Draw();
            }
        }
    }

    private void ShowPrompt()
    {
        var text = SafeText.Escape(prompt, keepLayout: true);
        var columns = terminal.Size.Columns;
        var width = TextWidth.Of(text[(text.LastIndexOf('\n') + 1)..]);
        var needsOwnRow = !Hidden && width > LeastRoom && (width % columns == 0 || columns - (width % columns) < LeastRoom);
        terminal.Write(text.ReplaceLineEndings("\r\n") + (needsOwnRow ? "\r\n" : ""));
        (promptWidth, shown, shownCursor) = (needsOwnRow ? 0 : width % columns, "", 0);
    }

    private void ShowChoices(IReadOnlyList<string> choices)
    {
        if (choices.Count == 0)
        {
            return;
        }

        var (columns, rows) = terminal.Size;
        var names = choices.Select(choice => SafeText.Escape(choice)).ToList();
        var width = names.Max(TextWidth.Of) + 2;
        var lines = names.Chunk(Math.Max(1, columns / width)).Take(Math.Max(1, rows - 3)).ToList();
        var left = names.Count - lines.Sum(row => row.Length);
        terminal.Write("\r\n"
            + string.Concat(lines.Select(row => string.Concat(row.Select(name => name + new string(' ', width - TextWidth.Of(name)))).TrimEnd() + "\r\n"))
            + (left > 0 ? $"... and {left} more\r\n" : ""));
        ShowPrompt();
    }

    private void Draw()
    {
        var room = Math.Max(2, terminal.Size.Columns - promptWidth - 1);
        firstShown = Math.Clamp(firstShown, Math.Max(0, line.Cursor - room), Math.Max(0, line.Cursor - (room / 2)));
        while (TextWidth.Of(Spell(firstShown, line.Cursor)) > room)
        {
            firstShown++;
        }

        var text = TextWidth.Cut(Spell(firstShown, Math.Min(line.Length, line.Cursor + room)), room);
        var cursor = TextWidth.Of(Spell(firstShown, line.Cursor));
        var onlyGrew = shownCursor == TextWidth.Of(shown) && text.StartsWith(shown, StringComparison.Ordinal);
        terminal.Write((onlyGrew ? text[shown.Length..] : $"{new string('\b', shownCursor)}{text}\e[K") + new string('\b', TextWidth.Of(text) - cursor));
        (shown, shownCursor) = (text, cursor);
    }

    private string Spell(int from, int to) => SafeText.Escape(string.Concat(Enumerable.Range(from, to - from).Select(at => line.Cells[at])));
}
