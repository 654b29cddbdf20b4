namespace Foostore.Cli.Tests.Stores;

/// <summary>
/// Whole home folders as release 1.0.0 left them, local state included. Every later release must open them, so the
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
        device
            .Tool(
                "tar",
                "--no-same-owner",
                "-xzf",
                Path.Combine(Workspace.Root, "tests/Foostore.Cli.Tests/FormatSamples", sample + ".tar.gz")
            )
            .Succeeds();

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
}
