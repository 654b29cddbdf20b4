namespace Foostore.Cli.Tests.Syncing;

/// <summary>Device A with a store and a remote, and device B, which has cloned it with A's key.</summary>
internal sealed class Team : IDisposable
{
    private readonly List<Device> devices = [];

    public Team(string format, string content = "password: old\nurl: old.example\n")
    {
        devices.Add(A = new Device());
        A.Run(format == "classic" ? ["init", "--classic"] : ["init", "--key-type", "x25519"]).Succeeds();
        A.Add("site", content);
        Remote = AddRemote("origin");
        A.Run("fullcommit").Succeeds();
        B = NewDevice();
        var key = format == "classic" ? ".foostore.key" : ".config/foostore/identity.age";
        B.Home.Write(key, File.ReadAllBytes(A.Home[key]));
        B.Run("clone", Remote).Succeeds();
    }

    public Device A { get; }

    public Device B { get; }

    public string Remote { get; }

    public TempFolder Hosts { get; } = new();

    public Device NewDevice()
    {
        devices.Add(new Device());
        return devices[^1];
    }

    /// <summary>A new, empty remote of device A.</summary>
    public string AddRemote(string name)
    {
        A.Tool("git", "init", "--bare", Hosts[name]).Succeeds();
        A.Run("remote", "add", name, Hosts[name]).Succeeds();
        return Hosts[name];
    }

    /// <summary>A device with a key of its own, added as a member.</summary>
    public Device Join(string label)
    {
        var device = NewDevice();
        A.Run("member", "add", label, device.Run("key", "new", "--key-type", "x25519").Succeeds().Text.Trim())
            .Succeeds();
        A.Run("sync").Succeeds();
        device.Run("clone", Remote).Succeeds();
        return device;
    }

    /// <summary>Someone who can push but has no key, with a plain clone.</summary>
    public Device Intruder()
    {
        var device = NewDevice();
        device.Tool("git", "clone", Remote, device.Store).Succeeds();
        return device;
    }

    public string HeadOf(string remote) =>
        A.Tool("git", "-C", remote, "for-each-ref", "--format=%(objectname)").Text.Trim();

    public void Dispose()
    {
        devices.ForEach(device => device.Dispose());
        Hosts.Dispose();
    }
}
