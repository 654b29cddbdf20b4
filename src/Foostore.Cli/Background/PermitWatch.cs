using System.Diagnostics;
using System.Runtime.InteropServices;
using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Background;

/// <summary>
/// Stops the background sync when its permit is withdrawn, as Ctrl-C stops a command in the shell. Git is asked to
/// end before it is killed, so that it removes its locks, here and in a remote on this machine.
/// </summary>
internal sealed class PermitWatch : IDisposable
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan TimeToUnwind = TimeSpan.FromSeconds(2);

    private readonly ManualResetEventSlim over = new();
    private readonly PosixSignalRegistration termination;
    private readonly Thread thread;

    public PermitWatch(Marker permit)
    {
        Interruption.Expect();
        termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context =>
        {
            context.Cancel = true;
            Interruption.Request();
        });
        thread = new Thread(() => Watch(permit)) { IsBackground = true };
        thread.Start();
    }

    public void Dispose()
    {
        over.Set();
        thread.Join();
        over.Dispose();
        termination.Dispose();
    }

    /// <summary>This process leads a group of its own, with git and all that git has started.</summary>
    private static void SignalGroup(int signal)
    {
        if (!OperatingSystem.IsWindows())
        {
            _ = UnixSignals.Send(-Environment.ProcessId, signal);
        }
    }

    private void Watch(Marker permit)
    {
        while (permit.IsSet && !Interruption.IsRequested)
        {
            if (over.Wait(Poll))
            {
                return;
            }
        }

        Interruption.Request();
        var unwinding = Stopwatch.StartNew();
        do
        {
            // A write in its last steps is left to end.
            if (!Interruption.IsPostponed)
            {
                SignalGroup(UnixSignals.Terminate);
            }
        } while (!over.Wait(Poll) && unwinding.Elapsed < TimeToUnwind);

        if (!over.IsSet)
        {
            SignalGroup(UnixSignals.Kill);
            Environment.Exit((int)Failure.Failed);
        }
    }
}
