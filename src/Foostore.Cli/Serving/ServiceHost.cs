using System.Runtime.InteropServices;
using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Services.Hosting;

namespace Foostore.Cli.Serving;

/// <summary>All that a command hands to the service that it runs.</summary>
internal sealed class ServiceHost : IDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly PosixSignalRegistration[] signals;
    private readonly ServedStore store;
    private readonly Lazy<ServedStore> lent;

    /// <param name="loans">Those that unlock <see cref="Store"/>, for every client.</param>
    public ServiceHost(string? storeName, EnvironmentSecrets secrets, params IReadOnlyList<Loan> loans)
    {
        Log = new Messages(DescriptorStream.Error(), isTerminal: false, new Output(Stream.Null, false));
        store = new ServedStore(storeName, secrets, Log, loans);
        lent = new(() => new ServedStore(storeName, secrets, Log, Loan.All));
        Confirmer = new PinentryConfirmer(() => store.Settings, Log);
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        signals = [.. endings.Select(signal => PosixSignalRegistration.Create(signal, Stop))];
    }

    public IServedStore Store => store;

    /// <summary>Unlocked also while a sync lends its keys. Only for that sync's children.</summary>
    public IServedStore LentStore => lent.Value;

    /// <summary>As the configuration file has them now.</summary>
    public Settings Settings => store.Settings;

    public IConfirmer Confirmer { get; }

    /// <summary>Standard error, for any thread. It may end up in the system's journal.</summary>
    public Messages Log { get; }

    /// <summary>The first Ctrl-C or SIGTERM only sets this, so the service must then return.</summary>
    public CancellationToken Stopping => stopping.Token;

    public void Dispose()
    {
        store.Dispose();
        if (lent.IsValueCreated)
        {
            lent.Value.Dispose();
        }

        Array.ForEach(signals, signal => signal.Dispose());
        stopping.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = !stopping.IsCancellationRequested;
        stopping.Cancel();
    }
}
