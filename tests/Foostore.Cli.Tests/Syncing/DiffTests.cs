using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Syncing;

public sealed class DiffTests
{
    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void The_last_change_is_shown_by_field_and_masked(string format)
    {
        using var device = Device.With(format);
        device.Add("x", "Zq-one\nuser: kim\n");
        device.Run("commit").Succeeds();
        device.Add("x", "Zq-two\nuser: lee\nnotes: Zq\n  \e[2J\n");

        Assert.Equal(
            ["- password: ********", "+ password: ********", "- user: kim", "+ user: lee", "+ notes: ********"],
            device.Run("diff", "x").Succeeds().Lines
        );
        Assert.DoesNotContain("Zq", device.Run("diff", "x", "--json").Succeeds().Text);

        device.Run("commit").Succeeds();
        var revealed = JsonNode.Parse(device.Run("diff", "x", "--revision", "HEAD~1", "--reveal", "--json").Text)!;
        Assert.Equal("Zq-one", (string?)revealed[0]!["before"]);

        device.Run("delete", "-f", "x").Succeeds();
        Assert.Contains("- user: lee", device.Run("diff", "x").Exits(0, "deleted").Lines);
        device.Run("diff", "y").Exits(1, "no commit");
    }

    [Fact]
    public void A_short_log_is_the_start_of_the_whole_one()
    {
        using var device = new Device();
        Array.ForEach(["-1", "b", "c"], name => device.Add(name, "x"));
        var whole = device.Run("log").Succeeds().Lines;

        Assert.Equal(whole[..2], device.Run("log", "-n", "2").Succeeds().Lines);
        Assert.Equal(whole[..2], device.Run("log", "-n2").Succeeds().Lines);
        Assert.Equal([whole[2]], device.Run("log", "-1").Succeeds().Lines);
    }
}
