using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Foostore.Cli.Terminals;

/// <summary>Until it is disposed, Ctrl-C ends the running command in place of the process.</summary>
internal sealed class InterruptKey : IDisposable
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(2);

    private readonly Messages messages;
    private readonly PosixSignalRegistration registration;
    private long requestedAt;

    public InterruptKey(Messages messages)
    {
        this.messages = messages;
        Interruption.Expect();
        registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnPress);
    }

    public void Dispose()
    {
        registration.Dispose();
        Interruption.StopExpecting();
    }

    private void OnPress(PosixSignalContext signal)
    {
        signal.Cancel = true;
        if (!Interruption.IsRequested)
        {
            requestedAt = Stopwatch.GetTimestamp();
            Interruption.Request();
        }
        else if (Stopwatch.GetElapsedTime(requestedAt) > TimeToStop && !Interruption.IsPostponed)
        {
            messages.Raw("\n> The command stops at its next safe step. Ctrl-\\ ends the shell at once.\n");
        }
    }
}
