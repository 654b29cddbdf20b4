using Foostore.Cli.Tests.Services;

namespace Foostore.Cli.Tests.Browser;

/// <summary>A device with an unlocked store, a pinentry that says yes, and a connected extension.</summary>
internal sealed class ConnectedDevice : IDisposable
{
    public ConnectedDevice(string format = "vault")
        : this(Device.With(format)) { }

    public ConnectedDevice(Device device)
    {
        Device = device;
        Pinentry = new ScriptedPinentry(Device);
        Device.Run("browser", "install", "firefox").Succeeds();
        Extension = new StandInExtension(Device);
        Unlock();
        Assert.Equal("firefox", (string?)Extension.Associate()["id"]);
    }

    public Device Device { get; }

    public ScriptedPinentry Pinentry { get; }

    public StandInExtension Extension { get; }

    /// <summary>With the extension's own button.</summary>
    public void Unlock()
    {
        var reply = Extension.Exchange(Extension.Seal("get-databasehash", triggersUnlock: true));
        Assert.Equal(1, StandInExtension.CodeOf(reply));
        Extension.WaitForNews("database-unlocked");
    }

    /// <summary>Adds many entries with one command.</summary>
    public void Add(params (string Name, string Content)[] entries)
    {
        using var folder = new TempFolder();
        Array.ForEach(entries, entry => folder.Write(entry.Name, entry.Content));
        Device.Run("import_r", folder.Root).Succeeds();
    }

    public void Dispose()
    {
        using (Device)
        {
            Pinentry.Release();
            Extension.Dispose();
        }
    }
}
