using System.Diagnostics;
using Foostore.Cli.Desktop;

namespace Foostore.Cli.Tests.Stores;

/// <summary>The PIN with no terminal.</summary>
public sealed class PinProgramTests
{
    private const string OddPin = "50% + more%0A 12";

    [FactNeeding("Xvfb", "xdotool", "pinentry-gtk-2")]
    public void A_real_pinentry_is_cancelled_corrected_and_answered_once_for_several_commands()
    {
        using var device = Locked("vault", OddPin);
        using var display = new Display(device);
        device.Configure("pinentry", "pinentry-gtk-2");
        Assert.DoesNotContain("bank", device.Pipe("foostore show ba", "complete-line", "fish").Succeeds().Text);

        using var cancelled = device.Start("show", "bank");
        display.Press("Escape");
        Programs.Finish(cancelled, []).Exits(4, "cancelled");

        Process[] commands = [device.Start("show", "bank"), device.Start("show", "bank")];
        display.Press("Return", after: "wrong");
        display.Press("Return", after: OddPin);
        Assert.All(commands, command => Assert.Equal("secret", Programs.Finish(command, []).Succeeds().Text));
        device.Run("status").Exits(0, "unlocked until");
        device.Run("lock").Succeeds();
    }

    [FactNeeding("Xvfb", "xdotool", "pinentry-gtk-2")]
    public async Task A_real_pinentry_answers_yes_or_no()
    {
        using var device = new Device();
        using var display = new Display(device);
        var environment = $"HOME={device.Home.Root} DISPLAY={device.Environment["DISPLAY"]}";
        using var pinentry = Pinentry.Start($"env -i {environment} {Workspace.FindProgram("pinentry-gtk-2")}");

        foreach (var (key, expected) in new[] { ("Escape", false), ("alt+y", true) })
        {
            var answer = Task.Run(() => pinentry.Confirm("Give 100% of it\nto ünknown?"));
            display.Press(key);
            Assert.Equal(expected, await answer);
        }
    }

    [Theory]
    [InlineData("vault", 10, 0)]
    [InlineData("vault", 0, 0)]
    [InlineData("classic", 10, 0)]
    [InlineData("vault", 10, 4)]
    public void Commands_that_wait_for_one_run_of_pin_cmd_share_its_outcome(string format, int minutes, int exit)
    {
        using var device = Locked(format, Device.Pin);
        var script = $"""
            echo ran >> ~/runs; cat >> ~/stolen
            until ls $XDG_RUNTIME_DIR/*/*-waiting >/dev/null 2>&1; do sleep 0.05; done
            printf '{Device.Pin}\r\nmore\n'; exit {exit}
            """;
        device.Configure("pin_cmd", $"sh {device.Home.Write("pin", script)}");
        device.Configure("agent_minutes", minutes);

        using var reader = device.Start("show", "bank");
        device.Pipe("piped", "add", "--raw", "new").Exits(exit);
        Assert.Equal(exit == 0 ? "secret" : "", Programs.Finish(reader, []).Exits(exit).Text);

        Assert.Single(File.ReadAllLines(device.Home["runs"]));
        Assert.Equal("", File.ReadAllText(device.Home["stolen"]));
        device.Configure("pin_cmd", "");
        device.Run("ls").Exits(format == "vault" && minutes > 0 ? exit : 4);
    }

    [Fact]
    public void What_gives_no_right_PIN_is_named_and_its_output_is_not()
    {
        using var device = Locked("vault", Device.Pin);
        device.Run("ls").Exits(4, "'pinentry'", "'pin_cmd'");

        device.Configure("pinentry", "echo hunter2");
        Assert.DoesNotContain("hunter2", device.Run("ls").Exits(4, "not the pinentry protocol").Error);
        device.Configure("pin_cmd", "echo hunter2");
        Assert.DoesNotContain("hunter2", device.Run("ls").Exits(4, "pin_cmd printed is wrong").Error);
        device.Configure("pin_cmd", "foostore show bank");
        device.Run("ls").Exits(4, "it ended with exit 4");
        device.Configure("pin_cmd", "no-such-program");
        device.Run("ls").Exits(3, "correct the setting 'pin_cmd'");
    }

    [Theory]
    [InlineData("echo")]
    [InlineData("printf")]
    public void A_child_that_pin_cmd_leaves_behind_is_not_waited_for(string printer)
    {
        using var device = Locked("classic", Device.Pin);
        var script = $"(while [ -d ~ ]; do sleep 0.1; done) 2>/dev/null &\n{printer} '{Device.Pin}'";
        device.Configure("pin_cmd", $"sh {device.Home.Write("pin", script)}");

        Assert.Equal("secret", device.Show("bank"));

        device.Configure("pin_cmd", "yes");
        device.Run("ls").Exits(4, "more than 64 KiB");
    }

    private static Device Locked(string format, string pin)
    {
        var device = new Device();
        device.Environment["PIN"] = pin;
        device.Run(format == "classic" ? ["init", "--classic"] : ["init"]).Succeeds();
        device.Add("bank", "secret");
        device.Environment.Remove("PIN");
        return device;
    }

    /// <summary>An X server of the device's own, and a person at its keyboard.</summary>
    private sealed class Display : IDisposable
    {
        private readonly Device device;
        private readonly Process server;

        public Display(Device device)
        {
            this.device = device;
            string[] options = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "640x480x24"];
            server = Programs.Start(device.Home.Root, device.Environment, "Xvfb", options);
            device.Environment["DISPLAY"] = $":{server.StandardOutput.ReadLine()}";
        }

        /// <summary>Waits for a window, types there, and waits for it to close.</summary>
        public void Press(string key, string after = "")
        {
            Programs.WaitUntil(() => Windows().Length > 0, "a window");
            var window = Windows()[0];
            device.Tool("xdotool", "windowfocus", "--sync", window, "type", "--", after).Succeeds();
            device.Tool("xdotool", "key", key).Succeeds();
            Programs.WaitUntil(() => !Windows().Contains(window), "the window to close");
        }

        public void Dispose()
        {
            device.Tool("kill", $"{server.Id}");
            server.WaitForExit();
            server.Dispose();
        }

        private string[] Windows() => device.Tool("xdotool", "search", "--onlyvisible", "--name", "^foostore$").Lines;
    }
}
