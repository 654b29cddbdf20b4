namespace Foostore.Cli.Tests.Terminals;

public sealed class PromptTests
{
    private const string Refusal = "Several lines came at once";
    private const string Commands = "touch ran-1\ntouch ran-2\ntouch ran-3\n";

    [TheoryNeeding("tmux")]
    [InlineData("cat <(foostore show a) <(foostore show b)")]
    [InlineData("foostore show a | { cat & foostore show b; wait; } </dev/stdin | cat; foostore show a")]
    public void Two_commands_on_a_locked_vault_ask_once(string commandLine)
    {
        using var device = Locked("vault");
        using var terminal = new Tmux(device);
        var modes = terminal.Start("cat").Modes;
        terminal.Press("C-c").WaitForExit();

        terminal.Start($"{commandLine}; cat").WaitForPrompt("PIN:").Enter(Device.Pin).WaitFor("apple").WaitFor("pear");

        Assert.Equal(2, terminal.Screen.Split("PIN:").Length);
        Assert.DoesNotContain(Device.Pin, terminal.Screen);
        Assert.Equal(modes, terminal.Modes);
    }

    [FactNeeding("tmux")]
    public void With_no_agent_they_ask_in_turn_and_a_suspended_prompt_holds_up_no_other()
    {
        using var device = Locked("classic");
        using var terminal = new Tmux(device);
        terminal.Start("foostore show a").WaitForPrompt("PIN:").Press("C-z").WaitForExit();

        terminal.Start("sh -c 'foostore show a >one & foostore show b >two; wait'").WaitForPrompt("PIN:");
        terminal.Enter(Device.Pin).WaitForPrompt("PIN:\nPIN:").Enter(Device.Pin).WaitForExit();

        Assert.Equal("applepear", File.ReadAllText(device.Home["one"]) + File.ReadAllText(device.Home["two"]));
        Assert.DoesNotContain(Device.Pin, terminal.Screen);
    }

    [FactNeeding("tmux")]
    public void A_prompt_that_was_stopped_from_outside_hides_the_PIN_again()
    {
        using var device = Locked("vault");
        using var terminal = new Tmux(device);
        var hidden = terminal.Start("foostore show a").WaitForPrompt("PIN:").Modes;
        device.Tool("kill", "-STOP", $"{terminal.RunningProcess}").Succeeds();
        terminal.WaitForExit();

        terminal.Start("fg").WaitUntil(() => terminal.Modes == hidden, "raw mode").Enter(Device.Pin).WaitFor("apple");

        Assert.DoesNotContain(Device.Pin, terminal.Screen);
    }

    [TheoryNeeding("tmux")]
    [InlineData(true)]
    [InlineData(false)]
    public void Pasted_lines_are_refused_and_never_reach_the_calling_shell(bool isMarked)
    {
        using var device = Locked("vault");
        using var terminal = new Tmux(device);

        terminal.Start("foostore show a").WaitForPrompt("PIN:").Paste($"{Device.Pin}\n{Commands}", isMarked);
        terminal.WaitFor(Refusal);
        if (!isMarked)
        {
            Assert.Equal(2, terminal.WaitForExit());
            terminal.Start("foostore show a").WaitForPrompt("PIN:");
        }

        terminal.Paste($"{Device.Pin}\r\n", isMarked).WaitFor("apple").WaitForExit();
        terminal.Start("foostore add c").WaitForPrompt("Password:").Paste(Commands, isMarked).WaitFor(Refusal);
        Assert.DoesNotContain("ran-", terminal.Screen);
        if (isMarked)
        {
            terminal.Press("C-c");
        }

        terminal.WaitForExit();
        terminal.Start("foostore rm ^a").WaitForPrompt("(y/n):").Paste($"y\n{Commands}", isMarked).WaitFor(Refusal);
        if (isMarked)
        {
            terminal.Enter("n");
        }

        terminal.WaitForExit();
        terminal.Start("foostore cat 2>/dev/null").WaitFor("pick>").Paste($"a\n{Commands}", isMarked);
        terminal.Press("C-c").WaitForExit();
        terminal.Start("foostore").WaitForPrompt("%").Paste($"exit\n{Commands}", isMarked);
        if (isMarked)
        {
            terminal.WaitFor(Refusal).Enter("exit");
        }

        terminal.WaitForExit();
        terminal.Start("true").WaitForExit();
        Assert.Empty(Directory.GetFiles(device.Home.Root, "ran-*"));
        Assert.Equal(["a", "b"], device.Names());
    }

    [TheoryNeeding("tmux")]
    [InlineData(true)]
    [InlineData(false)]
    public void Where_lines_are_wanted_a_paste_is_kept_whole(bool isMarked)
    {
        using var device = Device.With("classic");
        using var terminal = new Tmux(device);

        terminal.Start("foostore add data").WaitForPrompt("Data:").Paste("öne\r\n\ttwo\r\n\r\nfour\r\n", isMarked);
        Assert.Equal(0, terminal.WaitForExit());
        terminal.Start("foostore add -m lines").WaitFor("Ctrl-D").Enter("typed").WaitFor("typed");
        terminal.Paste("öne\r\n\ttwo\r\n\r\nfour", isMarked).WaitFor("four").Press("C-d", "C-d");
        Assert.Equal(0, terminal.WaitForExit());

        Assert.Equal("öne\n\ttwo\n\nfour\n", device.Show("data"));
        Assert.Equal("typed\nöne\n\ttwo\n\nfour\n", device.Show("lines"));
    }

    [FactNeeding("tmux")]
    public void In_the_shell_answers_may_be_typed_ahead()
    {
        using var device = Locked("classic");
        using var terminal = new Tmux(device);
        var typed = $"{Device.Pin}\nrm ^a\nn\nadd c\nplum\nexit\n{Commands}";

        terminal.Start("foostore shell").WaitForPrompt("PIN:").Paste(typed, false);

        Assert.Equal(0, terminal.WaitForExit());
        terminal.Start("true").WaitForExit();
        Assert.Empty(Directory.GetFiles(device.Home.Root, "ran-*"));
        device.Environment["PIN"] = Device.Pin;
        Assert.Equal(("apple", "plum"), (device.Show("a"), device.Show("c")));
    }

    private static Device Locked(string format)
    {
        var device = Device.With(format);
        device.Pipe("add a\napple\nadd b\npear\n").Succeeds();
        device.Environment.Remove("PIN");
        return device;
    }
}
