namespace Foostore.Cli.Tests.Stores;

public sealed class LargeEntryTests
{
    private const string Warning = "100 MB or more";

    [Theory]
    [InlineData("classic", "foostore import large.bin")]
    [InlineData("vault", "cat large.bin | foostore add large.bin")]
    public void A_large_entry_is_warned_of_where_there_is_a_remote(string format, string command)
    {
        using var device = Device.With(format);
        device.Tool("truncate", "--size", "100000000", "large.bin").Succeeds();
        device.Run("remote", "add", "usb", device.Home["usb"]).Succeeds();
        Assert.DoesNotContain(Warning, device.Pipe("x", "add", "small").Succeeds().Error);

        device.Tool("sh", "-c", command).Exits(0, $"'large.bin' is {Warning}");

        Assert.Equal(["large.bin", "small"], device.Names());
    }

    [Fact]
    public void Without_a_remote_nothing_is_said()
    {
        using var device = Device.With("vault");
        device.Tool("truncate", "--size", "100000000", "large.bin").Succeeds();

        Assert.DoesNotContain(Warning, device.Run("import", "large.bin").Succeeds().Error);
    }
}
