using System.Text.Json.Nodes;
using Foostore.Cli.Tests.Browser;

namespace Foostore.Cli.Tests.Stores;

/// <summary>
/// Whole home folders as a release left them, local state included. Every later release must open them, so the
/// archives are never made again; a new format adds its own. Their keys and secrets are made up.
/// </summary>
public sealed class FormatSampleTests
{
    [Theory]
    [InlineData("classic-1.0.0")]
    [InlineData("vault-2-1.0.0")]
    public void A_store_from_a_release_opens_whole_and_takes_writes(string sample)
    {
        using var device = new Device();
        device.Environment["PIN"] = "sample PIN caf\u00e9";
        Unpack(sample, device);

        Assert.Equal(["book", "café/日本語", "empty", "large.txt", "safe/~/notes/key.bin", "web/mail"], device.Names());
        Assert.Equal("password: second\nusername: alice\n", device.Show("web/mail"));
        Assert.Equal(("alice:pw", ""), (device.Show("café/日本語"), device.Show("empty")));
        Assert.Equal(
            string.Concat(Enumerable.Range(1, 13_000).Select(number => $"{number}\n")),
            device.Show("large.txt")
        );
        Assert.Equal("5432\n", device.Run("field", "get", "book", "db.port").Succeeds().Text);
        device.Run("check").Succeeds();

        device.Run("safe", "empty").Succeeds();
        Assert.Equal([0, 1, 2, 255], File.ReadAllBytes(device.Home["notes/key.bin"]));
        Assert.Equal((UnixFileMode)0b111_101_000, File.GetUnixFileMode(device.Home["notes/key.bin"]));
        device.Run("restore", "web/mail").Succeeds();
        Assert.Equal("password: first\nusername: alice\n", device.Show("web/mail"));
    }

    [Fact]
    public void Device_labels_and_a_shared_folder_from_a_release_open_and_sync()
    {
        using var device = SharingSample();

        Assert.Equal(["family/wifi", "passkeys/shop.example/kim", "ssh/main", "web/mail"], device.Names());
        var changes = JsonNode.Parse(device.Run("log", "web/mail", "--json").Succeeds().Text)!.AsArray();
        Assert.Equal(["laptop", "desktop"], changes.Select(change => (string?)change!["device"]));
        Assert.Equal(File.ReadAllText(device.Home["main.pub"]), device.Run("ssh", "public", "main").Succeeds().Text);
        device.Run("check").Succeeds();

        device.Add("family/door", "4711");
        device.Run("sync").Succeeds();
        device.Run("folder", "leave", "family").Succeeds();
        device.Run("folder", "join", "home", "https://git.example/family.git").Succeeds();
        Assert.Equal(("password: guest", "4711"), (device.Show("home/wifi"), device.Show("home/door")));
    }

    [FactNeeding("node", PasskeySite.Verifier)]
    public void A_passkey_from_a_release_signs_in()
    {
        using var desk = new ConnectedDevice(SharingSample());
        var site = new PasskeySite(desk);
        var registration = JsonNode.Parse(File.ReadAllText(desk.Device.Home["registration.json"]))!;

        var signIn = site.SignIn(PasskeySite.Party, PasskeySite.Origin);

        Assert.Equal(["-7"], site.Verify([(registration, signIn)]).Succeeds().Lines);
    }

    /// <summary>Its remotes lie in the archive too, under a made-up address.</summary>
    private static Device SharingSample()
    {
        var device = new Device();
        Unpack("vault-2-1.1.0", device);
        var setting = $"url.{device.Home["remotes"]}/.insteadOf";
        device.Tool("git", "config", "--global", setting, "https://git.example/").Succeeds();
        return device;
    }

    private static void Unpack(string sample, Device device)
    {
        var archive = Path.Combine(Workspace.Root, "tests/Foostore.Cli.Tests/FormatSamples", sample + ".tar.gz");
        device.Tool("tar", "--no-same-owner", "-xzf", archive).Succeeds();
    }
}
