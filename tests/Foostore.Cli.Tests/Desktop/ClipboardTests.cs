namespace Foostore.Cli.Tests.Desktop;

public sealed class ClipboardTests : IDisposable
{
    private readonly Device device = Device.With("vault");

    /// <summary>Hours, in seconds. The number also tells this test's clearing processes from any other's.</summary>
    private readonly int longWait = Random.Shared.Next(10_000, 80_000);

    public ClipboardTests() => device.Add("bank", "pässword-1\nuser: alice\notp: JBSWY3DPEHPK3PXP\n");

    public void Dispose() => device.Dispose();

    [FactNeeding("Xvfb", "xclip")]
    public void The_password_arrives_and_is_cleared_unless_something_else_was_copied()
    {
        using var display = Programs.Start(
            device.Home.Root,
            device.Environment,
            "Xvfb",
            "-displayfd",
            "1",
            "-nolisten",
            "tcp",
            "-noreset",
            "-screen",
            "0",
            "64x64x8"
        );
        try
        {
            device.Environment["DISPLAY"] = $":{display.StandardOutput.ReadLine()}";
            string Held() => device.Tool("xclip", "-selection", "clipboard", "-o").Text;

            device.Configure("clipboard_seconds", longWait);
            var pasted = device.Run("paste", "bank").Exits(0, "Copied the password to the clipboard", $"{longWait} s");
            Assert.Equal(["CENSORED", "user: alice", "otp: CENSORED"], pasted.Lines[1..]);
            Programs.WaitUntil(() => Held() == "pässword-1", "the password");

            // Told to end, the clearer does now what it would have done later.
            device.Tool("sh", "-c", "printf other | xclip -selection clipboard >/dev/null 2>&1").Succeeds();
            Programs.WaitUntil(() => Held() == "other", "the other text");
            device.Tool("kill", Assert.Single(Clearers())).Succeeds();
            Programs.WaitUntil(() => Clearers().Length == 0, "the clearer to end");
            Assert.Equal("other", Held());

            device.Configure("clipboard_seconds", 1);
            device.Run("paste", "bank").Succeeds();
            Programs.WaitUntil(() => Held() == "", "the clearing");
        }
        finally
        {
            device.Tool("kill", $"{display.Id}");
            display.WaitForExit();
        }
    }

    [Fact]
    public void An_earlier_copy_does_not_cut_a_later_one_short_and_no_pipe_is_kept()
    {
        UseFileAsClipboard(longWait);
        device.Tool("sh", "-c", "foostore paste bank 3>&1 4>&2").Succeeds();
        var earlier = Assert.Single(Clearers());
        Assert.DoesNotContain("ssword-1", File.ReadAllText($"/proc/{earlier}/cmdline"));
        Assert.DoesNotContain(Device.Pin, File.ReadAllText(device.Home["environment"]));

        device.Run("paste", "bank").Succeeds();

        Programs.WaitUntil(() => !Clearers().Contains(earlier), "the earlier clearer to end");
        Assert.Equal("pässword-1", File.ReadAllText(device.Home["clipboard"]));
        device.Tool("kill", Assert.Single(Clearers())).Succeeds();
        Programs.WaitUntil(() => Clearers().Length == 0, "the clearer to end");
        Assert.Equal("", File.ReadAllText(device.Home["clipboard"]));
    }

    [Fact]
    public void Copied_is_said_only_if_it_was()
    {
        Assert.DoesNotContain("Copied", device.Run("paste", "bank").Exits(3, "no clipboard").Error);
        device.Configure("gnome_clipboard_cmd", "false");
        Assert.DoesNotContain("Copied", device.Run("paste", "bank").Exits(3, "nothing was copied").Error);
        device.Configure("gnome_clipboard_cmd", "no-such-program");
        device.Run("paste", "bank").Exits(3, "'no-such-program' was not found", "gnome_clipboard_cmd");
    }

    [Fact]
    public void Of_several_matches_paste_takes_the_exact_name_or_refuses()
    {
        UseFileAsClipboard(seconds: 0);
        device.Add("bank/github.com", "alice:second");
        device.Pipe([0, 1, 2], "add", "picture.png").Succeeds();

        device.Run("paste", "ban").Exits(2, "2 entries match", "bank/github.com");
        device.Run("paste", "picture").Exits(2, "binary");
        Assert.False(File.Exists(device.Home["clipboard"]));
        device.Run("paste", "bank").Succeeds();
        Assert.Equal("pässword-1", File.ReadAllText(device.Home["clipboard"]));
        Assert.Equal("alice:CENSORED", device.Run("paste", "github").Succeeds().Lines[1]);
        Assert.Equal("second", File.ReadAllText(device.Home["clipboard"]));
    }

    [FactNeeding("tmux")]
    public void Tmux_gets_a_buffer_and_a_terminal_behind_SSH_gets_OSC_52()
    {
        device.Configure("clipboard_seconds", longWait);
        using var terminal = new Tmux(device);
        string Buffers() => terminal.Control("-u", "list-buffers", "-F", "#{buffer_sample}").Text;

        Assert.Equal(0, terminal.Start("foostore paste bank").WaitForExit());
        Assert.Equal("pässword-1\n", Buffers());
        device.Tool("kill", Assert.Single(Clearers())).Succeeds();
        terminal.WaitUntil(() => Buffers() == "", "the buffer to go");

        // With this option tmux acts as a terminal that honours OSC 52.
        terminal.Control("set", "-s", "set-clipboard", "on");
        terminal.Start("TMUX= SSH_TTY=$(tty) foostore paste bank").WaitFor("Sent the password to the terminal");
        Assert.Equal("pässword-1\n", Buffers());
    }

    private void UseFileAsClipboard(int seconds)
    {
        device.Configure("gnome_clipboard_cmd", """sh -c 'cat > "$HOME/clipboard"; env > "$HOME/environment"'""");
        device.Configure("clipboard_seconds", seconds);
    }

    private string[] Clearers() => device.Tool("pgrep", "-f", $"foostore clear-clipboard-later -- {longWait} ").Lines;
}
