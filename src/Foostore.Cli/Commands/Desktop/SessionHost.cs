using Foostore.Cli.Commands.Syncing;
using Foostore.Cli.Screens.Browsing;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;

namespace Foostore.Cli.Commands.Desktop;

/// <summary>Gives the full screen its share of a session.</summary>
internal sealed class SessionHost(Session session) : IBrowserHost
{
    public IUserChannels User => session;

    public StoreAccess Access => session.Access;

    public bool Perform(Action work)
    {
        var code = ErrorReport.Guard(session, () =>
        {
            work();
            return 0;
        });
        if (code == ErrorReport.Interrupted)
        {
            Recover();
        }

        return code == 0;
    }

    public IDisposable ForbidPrompts()
    {
        session.Prompter = new NoTerminal();
        return new Undoing(() => session.Prompter = new TerminalPrompter());
    }

    public void Sync()
    {
        LeftoverMerge.Finish(session, session.Access.OpenWithGivenPinChecked());
        session.Store.CommitStaged();
        SyncCommand.Sync(session);
    }

    public void ForgetKeys() => session.CloseStores();

    /// <summary>Ctrl-C has ended that work only, but it has reached git too.</summary>
    private void Recover()
    {
        if (Interruption.IsPossible)
        {
            Interruption.Expect();
        }

        if (session.Prompter is TerminalPrompter)
        {
            session.Prompter = new TerminalPrompter();
        }

        session.Messages.Status("Stopped.");
        session.FinishWrites();
    }
}
