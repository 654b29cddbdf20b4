using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>
/// The screen while the store is open: a pile of views, of which the top one is drawn and gets the keys.
/// </summary>
internal sealed class Desk
{
    private const int LeastColumns = 30;
    private const int LeastRows = 12;

    private readonly Stage stage;
    private readonly Notices notices;
    private readonly StoreWatch watch;
    private readonly IdleTime idle;
    private readonly Stack<IView> views = new();
    private Errand? errand;
    private Ending ending;
    private long lastSecond;

    /// <summary>Opens the store, and may ask for the PIN.</summary>
    public Desk(IBrowserHost host, Stage stage, Notices notices, TimeProvider clock)
    {
        (Host, this.stage, this.notices, Clock) = (host, stage, notices, clock);
        Store = host.Access.Open();
        Reveal = new Reveal(clock);
        idle = new IdleTime(clock, host.Access.Settings.AgentMinutes);
        watch = new StoreWatch(host.Access, Store, idle.Minutes);
        Main = new MainView(this);
        views.Push(Main);
        watch.ReadState();
        idle.Restart();
        lastSecond = Second;
    }

    public IBrowserHost Host { get; }

    public IStore Store { get; }

    public TimeProvider Clock { get; }

    public Reveal Reveal { get; }

    public MainView Main { get; }

    public Messages Messages => Host.User.Messages;

    private long Second => Clock.GetUtcNow().ToUnixTimeSeconds();

    public Ending Run()
    {
        while (stage.WithRawKeys(Interact) == Ending.None)
        {
            RunErrand();
        }

        return ending;
    }

    public void Open(IView view)
    {
        Reveal.End();
        views.Push(view);
    }

    public void Close()
    {
        Reveal.End();
        views.Pop();
    }

    public void Send(Errand work) => errand = work;

    public void End(Ending why) => ending = why;

    public void ShowMessages() => Open(TextView.OfMessages(this, notices.All));

    private Ending Interact()
    {
        using var silence = Host.ForbidPrompts();
        while (ending == Ending.None && errand is null)
        {
            if (!stage.Keys.HasMore)
            {
                stage.Screen.Draw(Draw);
            }

            if (WaitForKey() is { } key)
            {
                Press(key);
            }
        }

        return ending;
    }

    /// <summary>
    /// Null if it is time to draw instead. No key acts, and nothing is drawn, without a look at the store.
    /// </summary>
    private string? WaitForKey()
    {
        string? key;
        do
        {
            key = stage.NextKey();
        } while (key is null && Second == lastSecond && !stage.Screen.NeedsDrawing && !stage.Keys.IsGone);

        if (stage.Keys.IsGone)
        {
            End(Ending.Quit);
            return null;
        }

        var tookText = views.Peek().TakesText;
        var hasChanged = Refresh();
        var wasMeantForOther = hasChanged && !tookText;
        return ending != Ending.None || wasMeantForOther ? null : key;
    }

    /// <summary>True if the top view has changed.</summary>
    private bool Refresh()
    {
        var hasChanged = false;
        var isRead = Host.Perform(() =>
        {
            if (Second != lastSecond)
            {
                lastSecond = Second;
                watch.Look();
            }

            ending = idle.IsOver ? Ending.Idle : watch.ReasonToClose;
            if (ending == Ending.None)
            {
                hasChanged = RefreshViews();
            }
        });
        if (!isRead)
        {
            // What cannot be read again may be stale, so it does not stay on the screen.
            End(Ending.Fault);
        }

        return hasChanged;
    }

    private bool RefreshViews()
    {
        var storeHasChanged = watch.TakeChange();
        var changed = views.ToList().FindAll(view => view.Refresh(storeHasChanged));
        if (changed.Count > 0)
        {
            Reveal.End();
        }

        return changed.Contains(views.Peek());
    }

    private void Press(string key)
    {
        idle.Restart();
        notices.Dismiss();
        var view = views.Peek();
        switch (key)
        {
            case Key.CtrlC when view == Main:
                End(Ending.Quit);
                break;
            case Key.CtrlC or Key.Escape when view != Main:
                Close();
                break;
            case Key.CtrlO when view is not TextView:
                ShowMessages();
                break;
            case var _ when view == Main && MainView.IsPastedUrl(key):
                Host.Perform(() => Main.SearchAnew(key));
                break;
            case var _ when PastedText.From(key) is not null && !view.TakesText:
                Messages.Status("A paste does nothing here.");
                break;
            default:
                Host.Perform(() => view.Press(key));
                break;
        }
    }

    private void RunErrand()
    {
        var work = errand!;
        errand = null;
        Reveal.End();
        stage.Screen.Draw(area => DrawErrand(area, work));
        stage.Lend(Host, work);
        if (work.RunsEditor)
        {
            idle.Restart();
        }

        using var silence = Host.ForbidPrompts();
        lastSecond = 0;
        Main.IsOwnChange = true;
        Refresh();
        Main.IsOwnChange = false;
    }

    private void DrawErrand(Area whole, Errand work)
    {
        if (work.MayTakeLong)
        {
            whole.Put(0, 0, work.Doing, Style.Accent);
            whole.PlaceCursor(1, 0);
            return;
        }

        Draw(whole, new StateLine([(work.Doing, Style.Accent)]));
        whole.PlaceCursor(whole.Height - 1, work.Doing.Length + 2);
    }

    private void Draw(Area whole) => Draw(whole, new StateLine([.. watch.State, .. Main.State]));

    private void Draw(Area whole, StateLine state)
    {
        if (whole.Width < LeastColumns || whole.Height < LeastRows)
        {
            whole.Paragraph(0, "The window is too small.");
            return;
        }

        var view = views.Peek();
        view.Draw(Footer.Draw(whole, notices.ShowFresh(), view.Hints, state));
    }
}
