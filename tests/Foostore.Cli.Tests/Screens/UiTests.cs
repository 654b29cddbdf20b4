using System.Globalization;
using Foostore.Cli.Tests.Desktop;
using Foostore.Cli.Tests.Syncing;

namespace Foostore.Cli.Tests.Screens;

public sealed class UiTests
{
    private const string Login =
        "password: S3CRET-one\nusername: kim\nurl: https://mail.example.org\notp: JBSWY3DPEHPK3PXP\n"
        + "notes: S3CRET-two\n";

    [Fact]
    public void Without_a_terminal_the_word_searches()
    {
        using var device = Device.With("vault");
        device.Run("ui").Exits(1, "No entry matches 'ui'");
        device.Add("guide", "text");

        Assert.StartsWith("guide; ", device.Run("ui").Succeeds().Text);
        Assert.Equal(device.Run("search", "ui", "--json").Text, device.Run("ui", "--json").Succeeds().Text);
    }

    [FactNeeding("tmux")]
    public void A_pasted_URL_replaces_the_search_and_a_counter_moves_only_after_a_yes()
    {
        using var device = WithClipboard(Device.With("vault"));
        device.Add("post", Login);
        const string Otp = "otpauth://hotp/x?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&counter=0";
        device.Add("bank", $"password: x9\nurl: https://bank.example\notp: {Otp}\n");
        using var terminal = new Tmux(device, columns: 80, rows: 24);
        Open(terminal).Paste("https://bank.example/in", isMarked: true).WaitFor("1/2");
        terminal.Paste("https://mail.example.org/in", isMarked: true).WaitFor("> post");
        terminal.Press("Enter").WaitFor("D delete").Paste("https://bank.example/in", isMarked: true).WaitFor("> bank");

        terminal.Press("Enter").WaitFor("D delete").Press("o").WaitFor("Take the next code");
        Assert.Contains("counter=0", device.Show("bank"));
        Answer(terminal, "y").WaitFor("Copied the code");
        Assert.Equal("755224", File.ReadAllText(device.Home["copied"]));
        Assert.DoesNotContain("changed just now", terminal.Screen);
    }

    [FactNeeding("tmux")]
    public void A_login_is_found_copied_and_revealed_and_nothing_stays_behind()
    {
        using var device = WithClipboard(Device.With("vault"));
        device.Add("web/post", Login);
        device.Add("銀行/口座", "password: \e]0;S3CRET\a\n");
        device.Add("large", new string('x', 300_000));
        device.Environment["NO_COLOR"] = "1";
        using var terminal = new Tmux(device, columns: 80, rows: 24);
        var modes = terminal.Modes;
        Open(terminal).WaitFor("A document of over 256 KiB").Paste("https://mail.example.org/in", isMarked: true);
        terminal.WaitFor("1/3").Press("Enter").WaitFor("D delete");
        Assert.Matches(@"code +\d{6} +\d+ s", terminal.Screen);

        terminal.Press("p").WaitFor("Copied the password");
        Assert.Equal("S3CRET-one", File.ReadAllText(device.Home["copied"]));
        terminal.Press("u").WaitFor("Copied the user name");
        Assert.Equal("kim", File.ReadAllText(device.Home["copied"]));
        terminal.Press("o").WaitFor("Copied the code");
        Assert.Matches(@"^\d{6}$", File.ReadAllText(device.Home["copied"]));
        Assert.DoesNotContain("S3CRET", terminal.Screen);
        Assert.DoesNotMatch(@"\e\[[\d;]*3[0-8][;m]", terminal.Control("capture-pane", "-p", "-e").Text);

        terminal.Press("*").WaitFor("S3CRET-one");
        Assert.DoesNotContain("S3CRET-two", terminal.Screen);
        terminal.Press("/").WaitFor("3/3").Type("口座").WaitFor("1/3").Press("Enter").WaitFor("D delete");
        terminal.Press("*").WaitFor(@"\x1b]0;S3CRET\x07").Control("resize-window", "-x", "40", "-y", "16");
        terminal.WaitUntil(() => !terminal.Screen.Contains('│'), "one pane").WaitFor("銀行/口座").Press("q");

        Assert.Equal(0, terminal.WaitForExit());
        AssertRestored(terminal, modes);
    }

    [TheoryNeeding("tmux")]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void An_entry_is_added_changed_restored_renamed_and_deleted(string format)
    {
        using var device = Device.With(format);
        device.Configure("edit_cmd", "sed -i s/kim/lee/");
        using var terminal = new Tmux(device, columns: 80, rows: 24);
        Open(terminal).WaitFor("The store is empty").Press("Enter").WaitFor("A add").Press("A").WaitFor("Again:");
        foreach (var text in new[] { "shop", "kim", "shop.example", "S3CRET-one", "S3CRET-one" })
        {
            Assert.DoesNotContain("S3CRET", terminal.Screen);
            Answer(terminal, text);
        }

        terminal.WaitFor("Stored 'shop'").Press("G").WaitFor("random password?");
        Answer(terminal, "y").WaitFor("has a new password");
        Assert.DoesNotContain("S3CRET", device.Show("shop"));
        terminal.Press("h").WaitFor("Version 1 of 2").WaitFor("≠ password");
        Assert.DoesNotContain("S3CRET", terminal.Screen);
        terminal.Press("*").WaitFor("S3CRET-one").Press("R").WaitFor("Restore 'shop'");
        Answer(terminal, "y").WaitFor("Restored 'shop'").Press("E").WaitFor("Saved 'shop'").WaitFor("lee");
        terminal.Press("R").WaitFor("New name");
        Answer(terminal, "ping").WaitFor("to 'shopping'?");
        Answer(terminal, "y").WaitFor("Renamed");
        Assert.Equal("password: S3CRET-one\nusername: lee\nurl: shop.example\n", device.Show("shopping"));

        terminal.Press("D").WaitFor("Really delete").Press("Enter").WaitFor("Nothing was changed");
        terminal.Press("D").WaitFor("Really delete");
        Answer(terminal, "y").WaitFor("The store is empty");
        device.Run("restore", "shopping").Succeeds();
        terminal.WaitFor("> shopping");
    }

    [TheoryNeeding("tmux")]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Neither_a_paste_nor_an_answer_about_an_older_version_changes_anything(string format)
    {
        using var device = Device.With(format);
        device.Add("site", Login);
        using var terminal = new Tmux(device, columns: 80, rows: 24);
        Open(terminal).Press("Enter").WaitFor("D delete");
        foreach (var isMarked in new[] { true, false })
        {
            terminal.Paste("*Dy\n", isMarked).WaitFor("A paste does nothing here").Press("x").WaitFor("That key");
            Assert.DoesNotContain("S3CRET", terminal.Screen);
        }

        terminal.Press("D").WaitFor("Really delete");
        device.Add("site", "password: newer\nusername: lee\n");
        Answer(terminal, "y").WaitFor("it was left alone").WaitFor("lee");

        device.Run("delete", "--force", "site").Succeeds();
        terminal.WaitFor("has left the list").WaitFor("go to the entry");
    }

    [FactNeeding("tmux")]
    public void A_sync_brings_a_conflict_which_is_compared_and_resolved()
    {
        using var team = new Team("vault");
        team.A.Add("site", "password: S3CRET-a\nurl: old.example\n");
        team.A.Run("sync").Succeeds();
        team.B.Add("site", "password: S3CRET-b\nurl: old.example\n");
        using var terminal = new Tmux(team.B, columns: 80, rows: 24);
        Open(terminal).WaitFor("unsent work").Press("Enter").WaitFor("D delete").Press("S").WaitFor("1 conflict");
        terminal.WaitFor("Warning: ").Press("c").WaitFor("≠ password");
        Assert.DoesNotContain("S3CRET", terminal.Screen);
        var isMineCurrent = terminal.Screen.Contains("current (mine)", StringComparison.Ordinal);

        terminal
            .Press("*")
            .WaitFor("S3CRET-a")
            .WaitFor("S3CRET-b")
            .Press(isMineCurrent ? "1" : "2")
            .WaitFor("Keep the");
        Answer(terminal, "y").WaitFor("Kept the");

        Assert.Equal(["site"], team.B.Names());
        Assert.Contains("S3CRET-b", team.B.Show("site"));
    }

    [FactNeeding("tmux")]
    public void With_auto_sync_a_write_reaches_the_remote_while_the_screen_stays_open()
    {
        using var team = new Team("vault");
        var before = team.HeadOf(team.Remote);
        team.B.Configure("auto_sync", true);
        using var terminal = new Tmux(team.B, columns: 80, rows: 24);
        Open(terminal).Press("Enter").WaitFor("D delete").Press("G").WaitFor("random password?");

        Answer(terminal, "y").WaitUntil(() => team.HeadOf(team.Remote) != before, "the push");

        terminal.WaitFor("· synced just now").Press("L").WaitFor("Locked.");
    }

    [FactNeeding("tmux")]
    public void What_became_of_an_edit_is_told_even_if_the_store_was_locked_meanwhile()
    {
        using var device = Device.With("vault");
        device.Add("site", Login);
        device.Run("unlock").Succeeds();
        device.Install("editor", """echo more >> "$1"; cat "$1"; foostore lock; exit 1""");
        device.Configure("edit_cmd", "editor");
        using var terminal = new Tmux(device, columns: 80, rows: 24);
        var modes = terminal.Modes;

        Open(terminal).Press("Enter").WaitFor("D delete").Press("E").WaitFor("the agent has ended").Press("C-c");

        Assert.Equal(0, terminal.WaitForExit());
        Assert.Contains("Your text is in the new entry 'site.edit-", terminal.Screen);
        AssertRestored(terminal, modes);
    }

    [TheoryNeeding("tmux")]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Locking_blanks_the_screen_and_needs_the_PIN_again(string format)
    {
        using var device = Device.With(format);
        device.Add("site", Login);
        device.Environment.Remove("PIN");
        using var terminal = new Tmux(device, columns: 80, rows: 24);
        terminal.Start("foostore ui").WaitForPrompt("PIN:").Enter(Device.Pin).WaitFor("kim").Press("Enter");
        terminal.WaitFor("D delete").Press("*").WaitFor("S3CRET-one");
        if (format == "vault")
        {
            terminal.WaitFor("unlocked until");
            device.Run("lock").Succeeds();
        }
        else
        {
            terminal.Press("L");
        }

        terminal.WaitFor("Enter opens the store again");
        Assert.DoesNotMatch("site|kim|S3CRET", terminal.Screen);
        terminal.Press("Enter").WaitForPrompt("PIN:").Press("C-c").WaitFor("Enter opens the store again");
        terminal.Press("Enter").WaitForPrompt("PIN:").Enter(Device.Pin).WaitFor("kim");
        Assert.DoesNotContain("S3CRET", terminal.Screen);
        terminal.Press("C-c");
        Assert.Equal(0, terminal.WaitForExit());
    }

    [TheoryNeeding("tmux")]
    [InlineData("TERM")]
    [InlineData("QUIT")]
    public void The_terminal_is_given_back_on_a_stop_and_on_a_signal(string signal)
    {
        using var device = Device.With("vault");
        device.Add("site", Login);
        using var terminal = new Tmux(device, columns: 80, rows: 24);
        var modes = terminal.Modes;
        Open(terminal).Press("Enter").WaitFor("D delete").Press("*").WaitFor("S3CRET-one");
        var process = terminal.RunningProcess.ToString(CultureInfo.InvariantCulture);
        if (signal == "TERM")
        {
            terminal.Press("C-z");
        }
        else
        {
            device.Tool("kill", "-TSTP", process).Succeeds();
        }

        terminal.WaitForExit();
        AssertRestored(terminal, modes);
        terminal.Start("fg").WaitFor("D delete");
        device.Tool("kill", $"-{signal}", process).Succeeds();
        terminal.WaitForExit();
        AssertRestored(terminal, modes);
    }

    private static Device WithClipboard(Device device)
    {
        device.Install("copy", """cat > "$HOME/copied" """);
        device.Configure("gnome_clipboard_cmd", "copy");
        device.Configure("clipboard_seconds", 0);
        return device;
    }

    private static Tmux Open(Tmux terminal) => terminal.Start("foostore ui").WaitFor("Search:");

    /// <summary>Enter counts only when it comes by itself, so this waits for the cursor to move each time.</summary>
    private static Tmux Answer(Tmux terminal, string text)
    {
        string Cursor() => terminal.Control("display-message", "-p", "#{cursor_x},#{cursor_y}").Text;
        var before = Cursor();
        terminal.Type(text).WaitUntil(() => Cursor() != before, "the text");
        before = Cursor();
        return terminal.Press("Enter").WaitUntil(() => Cursor() != before, "the next step");
    }

    private static void AssertRestored(Tmux terminal, string modes)
    {
        terminal.WaitForPrompt("$").WaitUntil(() => terminal.Modes == modes, "the modes");
        var flags = terminal.Control("display-message", "-p", "#{alternate_on} #{cursor_flag} #{wrap_flag}");
        Assert.Equal("0 1 1", flags.Text.Trim());
        Assert.DoesNotMatch("S3CRET|kim|Search", terminal.Control("capture-pane", "-p", "-S", "-").Text);
    }
}
