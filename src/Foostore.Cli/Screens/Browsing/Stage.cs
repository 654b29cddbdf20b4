using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>The screen and the keyboard, with the keys that mean the same everywhere.</summary>
internal sealed class Stage(Terminal terminal, FullScreen screen)
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    public FullScreen Screen => screen;

    public KeyFeed Keys { get; } = new(terminal.Keys);

    public T WithRawKeys<T>(Func<T> interact) => terminal.WithRawKeys(interact, farewell: "");

    /// <summary>Null if there is no key for the caller within a moment.</summary>
    public string? NextKey()
    {
        Interruption.ThrowIfRequested();
        var key = Keys.Next(Tick);
        if (key == Key.CtrlZ || screen.IsAskedToStop)
        {
            screen.Suspend();
            return null;
        }

        if (key == Key.CtrlL)
        {
            screen.Invalidate();
            return null;
        }

        return key;
    }

    /// <summary>Does an errand, which Ctrl-C ends without ending the screen.</summary>
    public void Lend(IBrowserHost host, Errand errand)
    {
        // The shell has one of its own.
        using var interruptKey = Interruption.IsPossible ? null : new InterruptKey(host.User.Messages);
        screen.Lend(() => host.Perform(errand.Work), errand.RunsEditor);
    }
}
