using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Services;

public sealed class KeyringSetUpTests
{
    private const string ServiceFile = ".local/share/dbus-1/services/org.freedesktop.secrets.service";

    [FactNeeding("dbus-daemon", "secret-tool")]
    public void The_bus_starts_the_installed_service_with_its_store_and_configuration()
    {
        const string Store = "kim's $work";
        using var device = new Device();
        device.Run("init", "--store", Store, "--key-type", "x25519").Succeeds();
        _ = new ScriptedPinentry(device);
        using var bus = new PrivateBus(device);
        var moved = device.Home["odd \\ \"name\".json"];
        File.Move(device.ConfigFile, moved);
        device.Environment["FOOSTORE_CONFIG"] = moved;

        device.Run("secret-service", "--install", "--store", Store).Exits(0, "Wrote");
        bus.Store("s3cret", "Mail", "user", "kim").Succeeds();

        Assert.StartsWith(
            "keyring/Mail-",
            device.Run("ls", "--store", Store).Succeeds().Text,
            StringComparison.Ordinal
        );
        device.Run("secret-service", "--store", Store).Exits(3, "foostore serves", "already");
        device.Run("import-from", "secret-service", "--store", Store).Exits(2, "foostore's own");
        device.Run("secret-service", "--uninstall").Exits(0, "Removed", "kill");
        Assert.False(File.Exists(device.Home[ServiceFile]));

        device.Home.Write(ServiceFile, "[D-BUS Service]\nName=org.freedesktop.secrets\nExec=/bin/false\n");
        device.Run("secret-service", "--install", "--store", Store).Exits(2, "not written by foostore");
        device.Run("secret-service", "--uninstall").Exits(2, "not written by foostore");
    }

    [Fact]
    public void It_says_what_is_missing()
    {
        using var device = new Device();

        device.Run("secret-service").Exits(3, "no store");
        device.Run("import-from", "secret-service").Exits(3, "no session bus");
        device.Run("import-from", "secret-service", "--into", "old").Exits(2, "keyring/");
        device.Run("init", "--classic").Succeeds();
        device.Run("secret-service").Exits(2, "needs a vault");
    }

    [FactNeeding("dbus-daemon", "secret-tool", "gnome-keyring-daemon")]
    public void Gnomes_keyring_is_named_copied_and_replaced()
    {
        using var device = new Device();
        device.Run("init", "--key-type", "x25519").Succeeds();
        device.Configure("keyring_device_only", new JsonArray("kind=token"));
        using var bus = new PrivateBus(device);
        var gnome = bus.Start("gnome-keyring-daemon", "--foreground", "--unlock", "--components=secrets");
        gnome.StandardInput.Write("its password");
        gnome.StandardInput.Close();
        bus.WaitForKeyring(isThere: true);
        bus.Store("s3cret", "Mail: kim/work", "user", "kim").Succeeds();
        bus.Store("t0ken", "Token", "kind", "token").Succeeds();
        bus.Store("brief", "Brief", "--collection=session", "kind", "brief").Succeeds();

        device.Run("secret-service").Exits(3, "gnome-keyring-daemon", "import-from secret-service", "systemctl");
        var planned = device.Run("import-from", "secret-service", "--dry-run").Exits(0, "would import 1 entry").Lines;
        device.Run("import-from", "secret-service").Exits(0, "imported 1 entry", "this device only");
        device.Run("import-from", "secret-service").Exits(0, "imported 0 entries; 1 already there");
        Assert.Equal(planned, device.Names());

        bus.Stop(gnome);
        bus.StartService();
        Assert.Equal("s3cret", bus.Lookup("user", "kim").Succeeds().Text);
        Assert.Equal("t0ken", bus.Lookup("kind", "token").Succeeds().Text);
        bus.Lookup("kind", "brief").Exits(1);
        var listed = device.Run("secret-service", "--list").Succeeds().Text;
        Assert.Matches(@"keyring/Token-\w+ \(this device only\)\n  kind=token\n", listed);
    }
}
