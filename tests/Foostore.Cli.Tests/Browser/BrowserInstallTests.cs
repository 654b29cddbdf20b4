using System.Text;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Browser;

public sealed class BrowserInstallTests : IDisposable
{
    private const string Firefox = StandInExtension.FirefoxManifest;
    private const string InFolder = "NativeMessagingHosts/org.keepassxc.keepassxc_browser.json";

    private readonly Device device = new();

    public BrowserInstallTests() => device.Environment["PATH"] = device.Home["nothing"];

    public void Dispose() => device.Dispose();

    [Fact]
    public void With_no_name_it_installs_for_the_browsers_that_it_finds()
    {
        device.Run("browser", "install").Exits(1, "No browser was found");
        device.Run("browser", "install", "firefox", "lynx").Exits(2, "no browser named 'lynx'");
        device.Home.Write(".config/BraveSoftware/Brave-Browser/Local State", "");
        device.Home.Write(".config/microsoft-edge/Local State", "");
        device.Home.Write("snap/chromium/common/a", "");

        device.Run("browser", "install").Exits(0, "for brave", "for edge", "chromium as a Snap", "Connect", "pinentry");

        var manifest = JsonNode.Parse(File.ReadAllText(device.Home[$".config/microsoft-edge/{InFolder}"]))!;
        Assert.Equal(2, manifest["allowed_origins"]!.AsArray().Count);
        Assert.False(Path.Exists(device.Home[Firefox]));

        device.Run("browser", "uninstall").Exits(0, "from brave", "from edge");
        Assert.False(Path.Exists(device.Home[$".config/microsoft-edge/{InFolder}"]));
        Assert.False(Path.Exists((string)manifest["path"]!));
    }

    [Theory]
    [InlineData("""{"description": "KeePassXC integration", "path": "/usr/bin/keepassxc-proxy"}""")]
    [InlineData("\u00FF not JSON")]
    public void Another_manifest_is_replaced_only_by_force_and_is_put_back(string text)
    {
        var theirs = Encoding.Latin1.GetBytes(text);
        var path = device.Home.Write(Firefox, theirs);

        device.Run("browser", "install", "chromium", "firefox").Exits(2, "KeePassXC", "--force");
        device.Run("browser", "uninstall").Exits(0, "nothing");
        Assert.False(Path.Exists(device.Home[$".config/chromium/{InFolder}"]));
        Assert.Equal(theirs, File.ReadAllBytes(path));

        device.Run("browser", "install", "Firefox", "--force").Succeeds();
        device.Run("browser", "install", "firefox", "--force").Succeeds();
        Assert.Contains("foostore", File.ReadAllText(path));

        device.Run("browser", "uninstall", "firefox").Exits(0, "put the earlier manifest back");
        Assert.Equal(theirs, File.ReadAllBytes(path));
        Assert.Single(Directory.GetFiles(Path.GetDirectoryName(path)!));
    }

    [Fact]
    public void The_host_has_the_settings_of_the_shell_that_installed_it_and_makes_no_store()
    {
        var config = device.Home.Write("it's $(a) \"b\"/settings.json", """{"data_dir": "~/elsewhere"}""");
        device.Home.Write(device.ConfigFile, "broken");
        device.Environment["FOOSTORE_CONFIG"] = config;
        device.Environment["XDG_DATA_HOME"] = Path.GetDirectoryName(config)!;
        device.Run("browser", "install", "firefox").Succeeds();
        device.Environment.Remove("FOOSTORE_CONFIG");
        device.Environment["FOOSTORE_STORE"] = "other";

        using var extension = new StandInExtension(device);
        var reply = extension.Exchange(extension.Seal("get-databasehash", triggersUnlock: true));

        Assert.Contains("no store yet", (string?)reply["error"]);
        Assert.False(Path.Exists(device.Home["elsewhere"]));
    }
}
