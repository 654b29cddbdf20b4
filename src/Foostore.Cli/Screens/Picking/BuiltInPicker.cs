using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Screens.Picking;

/// <summary>
/// The fuzzy list for a machine without fzf. It draws on the alternate screen, so no name stays in the scrollback.
/// </summary>
internal sealed class BuiltInPicker(
    Terminal terminal,
    IReadOnlyList<Entry> entries,
    Func<Entry, string> rowOf,
    PickerTheme? theme
)
{
    private const string Prompt = "pick> ";
    private const int RowsAroundList = 3;

    private readonly LineBuffer query = new();

    public Pick? Show() => terminal.WithRawKeys(Choose, farewell: "\e[2J\e[H\e[?1049l");

    private Pick? Choose()
    {
        terminal.Write("\e[?1049h");
        var (matches, chosen) = (entries, 0);
        while (true)
        {
            Draw(matches, chosen);
            var key = terminal.Keys.Read();
            if (key is null or Key.Escape or Key.CtrlC || (key == Key.CtrlD && query.Length == 0))
            {
                terminal.Keys.ReadBurst();
                return null;
            }

            var action = PickAction.All.FirstOrDefault(candidate => candidate.IsKey(key));
            if (key == Key.Enter || action is not null)
            {
                // An Enter in the middle of a paste chooses nothing.
                var isPasted = new PastedText(terminal.Keys.ReadBurst()).Trimmed.Length > 0;
                return matches.Count > 0 && !isPasted ? new Pick(matches[chosen], action) : null;
            }

            if (ChangesQuery(key))
            {
                (matches, chosen) = (FuzzyMatch.Rank(entries, query.Text, rowOf), 0);
            }

            var step =
                key is Key.Down or Key.CtrlN or Key.Tab ? 1
                : key is Key.Up or Key.CtrlP or Key.CtrlK ? -1
                : 0;
            chosen = Math.Max(0, Math.Min(chosen + step, matches.Count - 1));
        }
    }

    private bool ChangesQuery(string key)
    {
        if (PastedText.From(key) is { HasSeveralLines: false } paste)
        {
            query.Insert(paste.Trimmed);
            return true;
        }

        switch (key)
        {
            case Key.Backspace:
                query.Remove(query.Length - 1, query.Length);
                return true;
            case Key.CtrlW:
                query.Remove(ViMotions.Target(query.Cells, query.Length, "b")!.Value, query.Length);
                return true;
            case Key.CtrlU:
                query.Replace("");
                return true;
            case var _ when Key.IsText(key):
                query.Insert(key);
                return true;
            default:
                return false;
        }
    }

    private void Draw(IReadOnlyList<Entry> matches, int chosen)
    {
        var (columns, rows) = terminal.Size;
        var page = Math.Max(1, rows - RowsAroundList);
        var first = chosen / page * page;
        string Fit(string text) => TextWidth.Cut(SafeText.Escape(text), columns - 1);
        var typed = Fit(Prompt + query.Text);
        string[] lines =
        [
            Paint(typed, theme?.Accent),
            Paint(
                Fit($"  {matches.Count}/{entries.Count}  {(matches.Count > 0 ? Picker.Details(matches[chosen]) : "")}"),
                theme?.Hint
            ),
            Paint(Fit($"  {PickAction.Legend}"), theme?.Hint),
            .. matches
                .Skip(first)
                .Take(page)
                .Select(
                    (entry, row) =>
                        first + row == chosen ? Paint(Fit($"> {rowOf(entry)}"), theme?.Match) : Fit($"  {rowOf(entry)}")
                ),
        ];
        terminal.Write($"\e[H{string.Join("\e[K\r\n", lines)}\e[J\e[1;{TextWidth.Of(typed) + 1}H");
    }

    private static string Paint(string text, int? colour) => colour is null ? text : $"\e[38;5;{colour}m{text}\e[0m";
}
