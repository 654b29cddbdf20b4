using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>No letter acts here: people type their PIN at once, and its rest must not go to the shell.</summary>
internal sealed class LockScreen(Stage stage, string reason, Notice? fault)
{
    public static string ReasonFor(Ending ending) =>
        ending switch
        {
            Ending.Idle => "Locked: no key was pressed for a while.",
            Ending.AgentEnded => "Locked: the agent has ended.",
            Ending.SettingsChanged => "Locked: the configuration has changed.",
            _ => "Locked.",
        };

    /// <summary>False if the person leaves instead.</summary>
    public bool WaitForEnter() => stage.WithRawKeys(Wait);

    private bool Wait()
    {
        stage.Screen.Invalidate();
        while (!stage.Keys.IsGone)
        {
            if (stage.Screen.NeedsDrawing)
            {
                stage.Screen.Draw(area => Draw(area, isOpening: false));
            }

            switch (stage.NextKey())
            {
                case Key.Enter:
                    stage.Screen.Draw(area => Draw(area, isOpening: true));
                    return true;
                case Key.CtrlC or Key.CtrlD:
                    return false;
            }
        }

        return false;
    }

    private void Draw(Area whole, bool isOpening)
    {
        var area = whole.Columns(2, whole.Width - 4);
        var row = area.Paragraph(1, reason, Style.Accent);
        foreach (var (text, style) in fault?.Rows(area.Width) ?? [])
        {
            area.Put(row, 0, text, style);
            row++;
        }

        if (isOpening)
        {
            whole.PlaceCursor(row + 1, 0);
            return;
        }

        area.Paragraph(row + 1, "Enter opens the store again. Ctrl-C quits.");
    }
}
