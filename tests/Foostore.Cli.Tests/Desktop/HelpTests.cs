using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Desktop;

public sealed class HelpTests : IDisposable
{
    private readonly Device device = new();

    public void Dispose() => device.Dispose();

    [Fact]
    public void Help_version_and_commands_need_no_store_and_no_valid_configuration()
    {
        device.Home.Write(device.ConfigFile, "{ broken");
        Assert.Matches(@"^foostore v\d+\.\d+\.\d+\n$", device.Run("-version").Succeeds().Text);
        var commands = device.Run("commands").Succeeds().Lines;
        var help = device.Run("help").Succeeds().Text;

        Assert.Contains("version", commands);
        Assert.DoesNotContain("clear-clipboard-later", commands);
        Assert.All(commands, name => Assert.Contains($"\n  {name} ", help));
        Assert.Equal(
            commands,
            JsonNode.Parse(device.Run("commands", "--json").Text)!.AsArray().Select(row => (string)row!["name"]!)
        );
    }

    [Fact]
    public void Help_explains_one_command()
    {
        Assert.Equal(device.Run("commands", "--help").Succeeds().Text, device.Run("help", "commands").Succeeds().Text);
        device.Run("help", "nonsense").Exits(2, "not a command");
    }

    [FactNeeding("groff")]
    public void The_man_page_has_every_command_and_formats_without_a_warning()
    {
        device.Home.Write("foostore.1", device.Run("man-page").Succeeds().Bytes);
        var page = device.Tool("groff", "-man", "-ww", "-Tascii", "-P-cbou", "foostore.1").Succeeds();

        Assert.Equal("", page.Error);
        Assert.All(device.Run("commands").Lines, name => Assert.Contains($"foostore {name}", page.Text));
    }

    [FactNeeding("tmux")]
    public void At_a_terminal_an_error_is_coloured_unless_that_is_unwanted()
    {
        using var terminal = new Tmux(device);
        Assert.Equal(2, terminal.Start("foostore help nonsense").WaitForExit());
        Assert.Contains("\e[31mFATAL", terminal.WaitFor("FATAL").Control("capture-pane", "-p", "-e").Text);
        Assert.Equal(2, terminal.Start("NO_COLOR=1 foostore help other").WaitForExit());
        Assert.DoesNotContain("\e[31m", terminal.WaitFor("FATAL 'other'").Control("capture-pane", "-p", "-e").Text);
    }
}
