using Foostore.Cli.Agent;
using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>
/// The full screen, which goes between a <see cref="Desk"/> and the <see cref="LockScreen"/>. All that is decrypted
/// belongs to the desk, so that locking is dropping it.
/// </summary>
internal sealed class Browser(IBrowserHost host, Terminal terminal, TimeProvider clock)
{
    private readonly Notices notices = new(clock);

    public void Run()
    {
        using var turn = TerminalTurn.Take();
        var diversion = host.User.Messages.Divert(notices.Add);
        using var screen = new FullScreen(terminal, afterwards: () =>
        {
            diversion.Dispose();
            foreach (var notice in notices.Unseen)
            {
                host.User.Messages.Warn(notice.Text);
            }
        });
        var stage = new Stage(terminal, screen);
        var ending = Work(stage, isFirst: true);
        while (ending != Ending.Quit)
        {
            var lockScreen = Lock(stage, ending);
            ending = lockScreen.WaitForEnter() ? Work(stage, isFirst: false) : Ending.Quit;
        }

        terminal.DropUnread();
    }

    private Ending Work(Stage stage, bool isFirst)
    {
        Desk? desk = null;
        void Open() => desk = new Desk(host, stage, notices, clock);
        if (isFirst)
        {
            // Nothing is drawn yet, so the PIN is asked for, and a fault is reported, as by any command.
            Open();
        }
        else
        {
            stage.Lend(host, new Errand("", Open));
        }

        return desk?.Run() ?? Ending.Fault;
    }

    private LockScreen Lock(Stage stage, Ending ending)
    {
        stage.Screen.Draw(_ => { });
        var fault = ending == Ending.Fault ? notices.TakeError() : null;
        var reason = LockScreen.ReasonFor(ending);
        host.Perform(() => reason += SettleAgent(ending));
        notices.ForgetSeen();
        host.ForgetKeys();

        // Text cannot be wiped, but its memory can be handed back to the system.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return new LockScreen(stage, reason, fault);
    }

    /// <summary>Gives what must be said where the store is less locked than the screen.</summary>
    private string SettleAgent(Ending ending)
    {
        if (ending == Ending.LockedByKey)
        {
            var remains = host.Access.Lock() == AgentEnding.StillRuns;
            return remains ? "\nThe store is not locked: a process that serves its key does not answer." : "";
        }

        var agentRuns = host.Access.LockState.Kind == LockKind.Unlocked;
        return agentRuns ? "\nThe agent still runs, so no PIN is needed. 'foostore lock' ends it." : "";
    }
}
