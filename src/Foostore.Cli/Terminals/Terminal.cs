namespace Foostore.Cli.Terminals;

/// <summary>The controlling terminal, whatever the standard streams are redirected to.</summary>
internal abstract class Terminal : IDisposable
{
    protected Terminal() => Keys = new KeyReader(ReadByte);

    public abstract (int Columns, int Rows) Size { get; }

    /// <summary>Whether some program has turned the echo off, as one does to ask for a password.</summary>
    public virtual bool HidesTyping => false;

    public KeyReader Keys { get; }

    /// <summary>Null if this process has no terminal.</summary>
    public static Terminal? Open() => OperatingSystem.IsWindows() ? WindowsTerminal.TryOpen() : UnixTerminal.TryOpen();

    public abstract void Write(string text);

    /// <summary>
    /// Runs <paramref name="interact"/> with keys arriving one by one and unechoed. However that ends, by a signal
    /// too, <paramref name="farewell"/> is written and the terminal is as it was.
    /// </summary>
    public T WithRawKeys<T>(Func<T> interact, string farewell)
    {
        using var turn = TerminalTurn.Take();
        Interruption.ThrowIfRequested();

        // A signal's clean-up runs on another thread, and raw mode must not follow it.
        var gate = new Lock();
        var isOver = false;
        void EnterUnlessOver()
        {
            lock (gate)
            {
                if (!isOver)
                {
                    EnterRawMode();
                }
            }
        }

        using var restore = new Cleanup(() =>
        {
            lock (gate)
            {
                isOver = true;
                Write(farewell);
                LeaveRawMode();
            }
        });
        EnterUnlessOver();

        // While we were stopped, the calling shell has turned the echo back on.
        using var resume = OnResume(EnterUnlessOver);
        return interact();
    }

    /// <summary>Drops input that nobody has read, so that the calling shell does not run it.</summary>
    public void DropUnread() => WithRawKeys(Keys.ReadBurst, farewell: "");

    /// <summary>Does what Ctrl-Z does outside raw mode, and returns once the job is resumed.</summary>
    public virtual void Suspend() { }

    /// <summary>Does what Ctrl-C does outside raw mode, so that a calling script stops too.</summary>
    public virtual void InterruptJob() { }

    public abstract void Dispose();

    /// <summary>Runs an action each time that the process goes on after a stop, until the result is disposed.</summary>
    protected virtual IDisposable? OnResume(Action action) => null;

    protected abstract void EnterRawMode();

    protected abstract void LeaveRawMode();

    /// <summary>
    /// The next byte of UTF-8, or -1 at the end of input or when <paramref name="patience"/> runs out.
    /// </summary>
    protected abstract int ReadByte(TimeSpan? patience);
}
