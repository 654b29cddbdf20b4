using System.Runtime.InteropServices;

namespace Foostore.Cli.Terminals;

/// <summary>Runs an action exactly once: on disposal, or before a signal ends the process.</summary>
internal sealed class Cleanup : IDisposable
{
    private static readonly TimeSpan TimeToDie = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly PosixSignalRegistration[] registrations;
    private Action? action;
    private volatile bool wasSignalled;

    public Cleanup(Action action)
    {
        this.action = action;
        PosixSignal[] fatal = [PosixSignal.SIGINT, PosixSignal.SIGQUIT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        registrations = [.. fatal.Select(signal => PosixSignalRegistration.Create(signal, OnSignal))];
    }

    /// <summary>While set, Ctrl-C and Ctrl-\ are left to the child that has the terminal.</summary>
    public bool IgnoresKeyboard { get; set; }

    public void Dispose()
    {
        try
        {
            Run();
            if (wasSignalled)
            {
                // The process is about to end, and must start nothing that nobody would clean up.
                Thread.Sleep(TimeToDie);
            }
        }
        finally
        {
            Array.ForEach(registrations, registration => registration.Dispose());
        }
    }

    private void OnSignal(PosixSignalContext context)
    {
        var isForChild = IgnoresKeyboard && context.Signal is PosixSignal.SIGINT or PosixSignal.SIGQUIT;

        // In the shell, Ctrl-C unwinds the command, which disposes this.
        var endsCommandOnly = Interruption.IsPossible && context.Signal == PosixSignal.SIGINT;
        if (isForChild || endsCommandOnly)
        {
            context.Cancel = true;
            return;
        }

        try
        {
            wasSignalled = true;
            Run();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or FoostoreException)
        {
            // The process is about to end, and the other clean-ups must still get their turn.
        }
    }

    private void Run()
    {
        lock (gate)
        {
            using var whole = Interruption.Postpone();
            var pending = action;
            action = null;
            pending?.Invoke();
        }
    }
}
