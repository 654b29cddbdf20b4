namespace Foostore.Cli.Tests.Desktop;

public sealed class EditTests
{
    /// <summary>Everything that would make vim keep a copy under the home folder.</summary>
    private const string LeakyVimrc =
        "set nocompatible swapfile updatecount=1 directory=~ backup backupdir=~ undofile undodir=~ viminfo='50,<50,n~/.viminfo\n";

    [FactNeeding("tmux", "vim")]
    public void Real_vim_leaves_no_plaintext_after_saving_or_after_SIGTERM()
    {
        using var device = Device.With("vault");
        device.Add("note", "marker-one");
        device.Home.Write(".vimrc", LeakyVimrc);
        device.Environment["EDITOR"] = "vim";
        using var terminal = new Tmux(device);
        var modes = terminal.Start("sleep 600").Modes;
        terminal.Press("C-c").WaitForExit();

        // With pipes for its own streams, the editor still gets the terminal.
        terminal
            .Start("foostore edit note </dev/null >/dev/null")
            .WaitFor("marker-one")
            .Press("C-c")
            .Enter("yyA-two\e:wq");
        Assert.Equal(0, terminal.WaitForExit());
        Assert.Equal("marker-one-two", device.Show("note"));
        Assert.Empty(device.FilesHolding("marker-"));

        terminal
            .Start("foostore edit note; cat")
            .WaitFor("marker-one")
            .Enter("yyA-three\e:w")
            .WaitUntil(() => device.FilesHolding("two-three").Length > 0, "vim to write");
        Assert.StartsWith(device.Environment["XDG_RUNTIME_DIR"], Assert.Single(device.FilesHolding("marker-")));
        device.Tool("kill", "-TERM", $"{terminal.RunningProcess}").Succeeds();
        terminal.WaitFor("Terminated");
        Assert.Equal(modes, terminal.Modes);
        Assert.Empty(device.FilesHolding("marker-"));
        Assert.Equal(["marker-one-two", "marker-one-two-three"], device.Names().Select(device.Show));
        terminal.Press("C-c").WaitForExit();

        terminal.Start("foostore edit note").WaitFor("marker-one").Type("yyA-four").WaitFor("two-four");
        device.Tool("kill", "-TERM", device.Tool("pgrep", "-P", $"{terminal.RunningProcess}").Lines[0]).Succeeds();
        Assert.Equal(3, terminal.WaitForExit());
        Assert.Empty(device.FilesHolding("marker-"));
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void A_change_made_meanwhile_is_merged_or_both_are_kept(string format)
    {
        using var device = Device.With(format);
        device.Add("a b/$(login)", "user: old\nurl: old\n");
        device.Configure("edit_cmd", "my-editor 'first argument'");
        void WhileEditing(string change, string other) =>
            device.Install(
                "my-editor",
                $"""sed -i '{change}' "$2" && printf '{other}' | PIN='{Device.Pin}' foostore add --force 'a b/$(login)'"""
            );

        WhileEditing("s/user: old/user: mine/", @"user: old\nurl: theirs\n");
        device.Run("edit", "login").Exits(0, "meanwhile");
        Assert.Equal("user: mine\nurl: theirs\n", device.Show("a b/$(login)"));

        WhileEditing("s/mine/left/", @"user: right\nurl: theirs\n");
        device.Run("edit", "login").Exits(2, "Your text is in the new entry");
        Assert.Equal(["user: right\nurl: theirs\n", "user: left\nurl: theirs\n"], device.Names().Select(device.Show));
    }

    [Fact]
    public void An_unchanged_file_writes_nothing_and_a_failed_save_keeps_the_text()
    {
        using var device = Device.With("vault");
        device.Add("note", "marker-one");
        var head = device.Git("rev-parse", "HEAD").Text;
        device.Configure("edit_cmd", "touch");
        device.Run("edit", "note").Exits(0, "unchanged");
        device.Configure("edit_cmd", "no-such-editor");
        device.Run("edit", "note").Exits(3, "edit_cmd");
        Assert.Equal(head, device.Git("rev-parse", "HEAD").Text);
        Assert.Empty(device.FilesHolding("marker-"));

        device.Configure("edit_cmd", "my-editor");
        device.Install(
            "my-editor",
            $"""sed -i s/one/two/ "$1"; mv '{device.Store}' "$HOME/away"; touch '{device.Store}'"""
        );
        var failed = device.Run("edit", "note");
        Assert.NotEqual(0, failed.ExitCode);
        Assert.Contains(Assert.Single(device.FilesHolding("marker-two")), failed.Error);

        device.Run("shred").Exits(0, "earlier edit");
        Assert.Empty(device.FilesHolding("marker-"));
    }
}
