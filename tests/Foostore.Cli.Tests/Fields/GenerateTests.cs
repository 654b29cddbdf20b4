namespace Foostore.Cli.Tests.Fields;

public sealed class GenerateTests
{
    [Fact]
    public void Without_a_name_it_prints_and_needs_no_store()
    {
        using var device = new Device();

        Assert.Matches(
            "^[a-zA-Z0-9]{40}\n$",
            device.Run("generate", "--length", "40", "--no-symbols").Exits(0, "238 bits").Text
        );
        Assert.Matches(
            "^[a-z]+(-[a-z]+){2}\n$",
            device.Run("generate", "--words", "3").Exits(0, "38 bits", "weak").Text
        );
        device.Run("generate", "--length", "99999999999").Exits(2, "to 1024");
        device.Run("generate", "--length", "8", "--words", "3").Exits(2, "not both");
        Assert.False(Directory.Exists(device.Store));
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void With_a_name_it_sets_only_the_password_field(string format)
    {
        using var device = Device.With(format);
        device.Add("x", "user: u\r\npassword: old\r\nurl: a\r\n");

        device.Run("generate", "x").Exits(2, "--force");
        Assert.Empty(device.Run("generate", "x", "--force", "--length", "1000").Succeeds().Text);

        var password = device.Run("show", "x", "--password").Text.TrimEnd('\n');
        Assert.Equal(1000, password.Length);
        Assert.Equal($"user: u\r\npassword: {password}\r\nurl: a\r\n", device.Show("x"));
    }
}
