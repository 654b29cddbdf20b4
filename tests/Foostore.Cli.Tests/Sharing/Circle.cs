namespace Foostore.Cli.Tests.Sharing;

/// <summary>
/// Alice, with a vault on a remote, shares <c>family/</c> with Bob, who has no vault and calls it <c>home/</c>.
/// </summary>
internal sealed class Circle : IDisposable
{
    private readonly List<Device> devices = [];
    private readonly Dictionary<Device, string> keys = [];

    public Circle(bool withLaptop = false)
    {
        Alice = NewDevice();
        Alice.Add("bank", "alice's own");
        Alice.Add("family/wifi", "before sharing");
        Alice.Add("family/wifi", "password: wifi\n");
        Alice.Run("remote", "add", "origin", NewRemote("alice")).Succeeds();
        if (withLaptop)
        {
            Laptop = NewDevice();
            Alice.Run("member", "add", "laptop", KeyOf(Laptop)).Succeeds();
            Alice.Run("sync").Succeeds();
            Laptop.Run("clone", Hosts["alice"]).Succeeds();
        }

        Alice.Run("folder", "share", "family", NewRemote("family")).Exits(0, "Moved 1 entry", "can read 'family/wifi'");
        Bob = Invite("bob", "family", "home");
    }

    public TempFolder Hosts { get; } = new();

    public Device Alice { get; }

    public Device Laptop { get; } = null!;

    public Device Bob { get; }

    /// <summary>The vault of the device's only shared folder.</summary>
    public static string FolderOf(Device device) =>
        Path.Combine(Directory.GetDirectories(Path.Combine(device.Store, ".git/foostore/folders")).Single(), "store");

    public Device NewDevice()
    {
        var device = new Device();
        devices.Add(device);
        keys[device] = device.Run("key", "new", "--key-type", "x25519", "--no-pin").Succeeds().Text.Trim();
        return device;
    }

    public string KeyOf(Device device) => keys[device];

    public string NewRemote(string name)
    {
        Alice.Tool("git", "init", "--bare", Hosts[name]).Succeeds();
        return Hosts[name];
    }

    /// <summary>A new person joins one of Alice's folders, with the fingerprint that she was shown.</summary>
    public Device Invite(string label, string folder, string theirName)
    {
        var device = NewDevice();
        var added = Alice.Run("member", "add", label, KeyOf(device), "--folder", folder).Succeeds();
        Alice.Run("sync").Succeeds();
        var fingerprint = added.Error.Trim().Split(' ')[^1];
        device.Run("folder", "join", theirName, Hosts[folder], "--fingerprint", fingerprint).Exits(0, "matches");
        return device;
    }

    /// <summary>All that stock age gets out of every object on a remote, given only this device's key.</summary>
    public string ReadWithAge(Device device, string remote)
    {
        const string Script = """
            rm -rf loot; mkdir loot; cd loot
            git -C "$1" cat-file --batch-all-objects --batch-check | while read id kind size; do
                git -C "$1" cat-file "$kind" "$id" > "$id.$kind"
            done
            cat *.commit *.tree
            for file in *.blob; do age -d -i ../.config/foostore/identity.age $file 2>/dev/null; done >> ../known-keys
            grep -q AGE-SECRET ../known-keys || exit 0
            grep -a ^AGE-SECRET ../known-keys | sort -u > keys
            for file in *.blob; do age -d -i keys $file 2>/dev/null || cat $file; done
            """;
        return device.Tool("sh", "-c", Script, "sh", Hosts[remote]).Succeeds().Text;
    }

    public void Dispose()
    {
        devices.ForEach(device => device.Dispose());
        Hosts.Dispose();
    }
}
