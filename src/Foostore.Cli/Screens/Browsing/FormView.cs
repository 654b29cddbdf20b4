using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>Some lines to fill in, below a question. It stays open until <paramref name="submit"/> closes it.</summary>
internal sealed class FormView(
    string heading,
    string explanation,
    IReadOnlyList<(string Label, TextBox Box)> lines,
    Action submit
) : IView
{
    private int focus;

    public bool TakesText => true;

    public IEnumerable<KeyHint> Hints => [new("Enter", IsAtLast ? "done" : "next"), new("Esc", "cancel")];

    /// <summary>Whether Enter may submit before the last line.</summary>
    public Func<TextBox, bool> EndsEarlyAt { get; init; } = _ => false;

    private bool IsAtLast => focus == lines.Count - 1 || EndsEarlyAt(lines[focus].Box);

    /// <summary>A yes takes a word and Enter, so that no slip of one finger gives it.</summary>
    public static FormView Question(Desk desk, string question, string explanation, Action onYes)
    {
        var answer = new TextBox();
        return new FormView(question, explanation, [("Type y or n", answer)], () =>
        {
            desk.Close();
            if (answer.Text.Trim().ToLowerInvariant() is "y" or "yes")
            {
                onYes();
            }
            else
            {
                desk.Messages.Status("Nothing was changed.");
            }
        });
    }

    public void Draw(Area area)
    {
        var inner = area.Columns(2, area.Width - 4);
        var row = inner.Paragraph(1, heading, Style.Accent);
        row = inner.Paragraph(row, explanation, Style.Faint);

        // In a low window the lines to fill in matter most.
        var top = Math.Max(0, Math.Min(row + 1, inner.Height - lines.Count));
        var indent = lines.Max(line => line.Label.Length) + 2;
        foreach (var (at, (label, box)) in lines.Index())
        {
            var line = inner.Rows(top + at, 1);
            line.Fill(0, $"{label}:", at == focus ? Style.Strong : Style.Plain);
            box.Draw(line.ColumnsFrom(indent), hasFocus: at == focus);
        }
    }

    public void Press(string key)
    {
        switch (key)
        {
            case Key.Enter when IsAtLast:
                submit();
                break;
            case Key.Enter or Key.Tab or Key.Down:
                focus = Math.Min(focus + 1, lines.Count - 1);
                break;
            case Key.Up or Key.BackTab:
                focus = Math.Max(focus - 1, 0);
                break;
            default:
                lines[focus].Box.Press(key);
                break;
        }
    }
}
