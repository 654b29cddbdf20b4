using System.Diagnostics;

namespace Foostore.Cli.Tests.Services;

/// <summary>A device with a locked vault, a pinentry, and a bus on which the service runs.</summary>
internal sealed class KeyringDesktop : IDisposable
{
    public KeyringDesktop(bool isOpenToAll = false)
    {
        Device.Run("init", "--key-type", "x25519").Succeeds();
        Pinentry = new ScriptedPinentry(Device);
        Bus = new PrivateBus(Device, isOpenToAll);
        Service = Bus.StartService();
    }

    public Device Device { get; } = new();

    public ScriptedPinentry Pinentry { get; }

    public PrivateBus Bus { get; }

    public Process Service { get; }

    public string Head => Device.Git("rev-parse", "HEAD").Text;

    public void Lock() => Device.Run("lock").Succeeds();

    public void Dispose()
    {
        Bus.Dispose();
        Device.Dispose();
    }
}
