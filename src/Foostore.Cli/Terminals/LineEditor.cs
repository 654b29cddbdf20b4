using System.Text;

namespace Foostore.Cli.Terminals;

/// <summary>Reads one line at a terminal, with vi keys. A line too long for its row scrolls sideways.</summary>
internal sealed class LineEditor(Terminal terminal, string prompt)
{
    private const int LeastRoom = 10;

    private LineBuffer line = new();
    private int promptWidth;
    private int firstShown;
    private string shown = "";
    private int shownCursor;
    private bool leavesLaterLines;

    private enum Outcome
    {
        Unfinished,
        Complete,
        Refused,
    }

    public bool Hidden { get; init; }

    public SeveralLines SeveralLines { get; init; }

    public IReadOnlyList<string> History { get; init; } = [];

    /// <summary>What Tab does: it may extend the line, and returns the choices to list.</summary>
    public Func<LineBuffer, IReadOnlyList<string>>? Complete { get; init; }

    private bool KeepsLines => SeveralLines is SeveralLines.Keep or SeveralLines.KeepUnlessTypedAhead;

    /// <summary>The line, or null at the end of input.</summary>
    /// <exception cref="OperationCanceledException">Ctrl-C was pressed.</exception>
    public string? Read() => terminal.WithRawKeys(Edit, farewell: "\r\n");

    /// <summary>Lines up to a Ctrl-D at the start of one, or null if the terminal goes away first.</summary>
    public string? ReadLines(string heading) => terminal.WithRawKeys(() => EditLines(heading), farewell: "");

    private string? Edit()
    {
        leavesLaterLines =
            SeveralLines == SeveralLines.AllowTypingAhead
            || (SeveralLines == SeveralLines.KeepUnlessTypedAhead && terminal.Keys.HasWaiting());
        var vi = StartLine();
        while (true)
        {
            var key = terminal.Keys.Read();
            if (key is null || (key == Key.CtrlD && line.Length == 0))
            {
                terminal.Keys.ReadBurst();
                return null;
            }

            var outcome = Take(vi, key);
            if (outcome == Outcome.Refused)
            {
                terminal.Write("\r\nSeveral lines came at once, and none was taken: this prompt is for one line.\r\n");
                vi = StartLine();
            }

            Draw();
            if (outcome == Outcome.Complete)
            {
                return line.Text;
            }
        }
    }

    private Outcome Take(ViKeys vi, string key)
    {
        if (key == Key.Enter)
        {
            return leavesLaterLines ? Outcome.Complete : TakeWhatCameWithEnter();
        }

        if (PastedText.From(key) is { } paste)
        {
            return TakePaste(paste);
        }

        Press(vi, key);
        return Outcome.Unfinished;
    }

    private Outcome TakeWhatCameWithEnter()
    {
        var burst = terminal.Keys.ReadBurst();
        if (burst.Contains(Key.CtrlC, StringComparison.Ordinal))
        {
            throw new OperationCanceledException();
        }

        var rest = new PastedText(burst.TrimEnd(Key.CtrlD[0]));
        if (rest.Trimmed.Length == 0)
        {
            return Outcome.Complete;
        }

        if (!KeepsLines)
        {
            // This may be a script that typed its answers ahead, which would wait for ever at a second asking.
            throw FoostoreException.Refused(
                "Several lines came at once, and none was taken: this prompt is for one line. "
                    + "Run the command again. A script must wait for each prompt before it answers."
            );
        }

        line.Cursor = line.Length;
        line.Insert("\n" + rest.Text);
        return rest.EndsLine ? Outcome.Complete : Outcome.Unfinished;
    }

    private Outcome TakePaste(PastedText paste)
    {
        if (paste.HasSeveralLines && !KeepsLines)
        {
            return Outcome.Refused;
        }

        line.Insert(paste.HasSeveralLines ? paste.Text : paste.Trimmed);
        return paste.EndsLine ? Outcome.Complete : Outcome.Unfinished;
    }

    private string? EditLines(string heading)
    {
        terminal.Write($"{heading}\r\n");
        var text = new StringBuilder();
        var vi = StartLine();
        void EndLine()
        {
            Draw();
            text.Append(line.Text).Append('\n');
            terminal.Write("\r\n");
            vi = StartLine();
        }

        while (terminal.Keys.Read() is { } key)
        {
            if (key == Key.CtrlD && line.Length == 0)
            {
                terminal.Keys.ReadBurst();
                return text.ToString();
            }

            if (key is Key.Enter or Key.CtrlD)
            {
                EndLine();
            }
            else if (PastedText.From(key)?.Text.Split('\n') is [.. var whole, var unfinished])
            {
                foreach (var pasted in whole)
                {
                    line.Insert(pasted);
                    EndLine();
                }

                line.Insert(unfinished);
            }
            else
            {
                Press(vi, key);
            }

            Draw();
        }

        return null;
    }

    private ViKeys StartLine()
    {
        line = new LineBuffer();
        ShowPrompt();
        return new ViKeys(line, History);
    }

    private void Press(ViKeys vi, string key)
    {
        switch (key)
        {
            case Key.CtrlC when SeveralLines == SeveralLines.AllowTypingAhead:
                throw new OperationCanceledException();
            case Key.CtrlC:
                terminal.Keys.ReadBurst();
                throw new OperationCanceledException();
            case Key.CtrlZ:
                terminal.Keys.ReadBurst();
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
            default:
                vi.Press(key);
                break;
        }
    }

    private void ShowPrompt()
    {
        var text = SafeText.Escape(prompt, keepLayout: true);
        var columns = terminal.Size.Columns;
        var width = TextWidth.Of(text[(text.LastIndexOf('\n') + 1)..]);
        var needsOwnRow =
            !Hidden && width > LeastRoom && (width % columns == 0 || columns - (width % columns) < LeastRoom);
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
        terminal.Write(
            "\r\n"
                + string.Concat(
                    lines.Select(row =>
                        string.Concat(row.Select(name => name + new string(' ', width - TextWidth.Of(name)))).TrimEnd()
                        + "\r\n"
                    )
                )
                + (left > 0 ? $"... and {left} more\r\n" : "")
        );
        ShowPrompt();
    }

    private void Draw()
    {
        if (Hidden)
        {
            return;
        }

        var room = Math.Max(2, terminal.Size.Columns - promptWidth - 1);
        firstShown = Math.Clamp(firstShown, Math.Max(0, line.Cursor - room), Math.Max(0, line.Cursor - (room / 2)));
        while (TextWidth.Of(Spell(firstShown, line.Cursor)) > room)
        {
            firstShown++;
        }

        var text = TextWidth.Cut(Spell(firstShown, Math.Min(line.Length, line.Cursor + room)), room);
        var cursor = TextWidth.Of(Spell(firstShown, line.Cursor));
        var onlyGrew = shownCursor == TextWidth.Of(shown) && text.StartsWith(shown, StringComparison.Ordinal);
        terminal.Write(
            (onlyGrew ? text[shown.Length..] : $"{new string('\b', shownCursor)}{text}\e[K")
                + new string('\b', TextWidth.Of(text) - cursor)
        );
        (shown, shownCursor) = (text, cursor);
    }

    private string Spell(int from, int to) =>
        SafeText.Escape(string.Concat(Enumerable.Range(from, to - from).Select(at => line.Cells[at])));
}
