namespace Foostore.Cli.Tests.Shell;

public sealed class ShellTests
{
    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Piped_commands_take_their_data_and_answers_from_the_following_lines(string format)
    {
        using var device = Device.With(format);
        var run = device
            .Pipe(
                """
                # a comment
                add "my bank"
                first secret
                add old/1
                one
                add old/2
                two

                add 'my bank'
                refused secret
                rm old/
                n
                y
                cat "unclosed
                search bank
                last
                cat
                exit
                rm . --force
                """
            )
            .Exits(0, "not closed");

        Assert.Equal(["my bank", run.Lines[^4], "\tfirst secret"], run.Lines[^3..]);
        Assert.DoesNotContain("refused secret", run.Error);
        Assert.Equal(["my bank", "old/1"], device.Names());
    }

    [Fact]
    public void Piped_commands_may_have_a_BOM_and_CRLF_and_give_the_last_exit_code()
    {
        using var device = Device.With("vault");
        Assert.Equal("pw", device.Pipe("\uFEFFadd a\r\npw\r\nshow a\r\n").Succeeds().Text);
        device.Pipe("show missing\nexit\n", "shell").Exits(1);
        device.Pipe(System.Text.Encoding.Unicode.GetBytes("ls\n")).Exits(2, "UTF-8");
        device.Pipe("search a\nrm --force\ncat\n").Exits(1, "last result");
        device.Run("cat").Exits(1, "empty");
    }

    [Fact]
    public void With_FOOSTORE_SHELL_the_shell_follows_the_command_but_not_a_completion()
    {
        using var device = new Device();
        device.Environment["FOOSTORE_SHELL"] = "1";
        Assert.Equal(2, device.Pipe("version\n", "version").Succeeds().Lines.Length);
        Assert.DoesNotContain("foostore v", device.Pipe("version\n", "completion", "bash").Succeeds().Text);
    }

    [FactNeeding("tmux")]
    public void Typed_commands_share_one_PIN_and_have_vi_keys_history_and_Tab()
    {
        using var device = new Device();
        device.Environment["PIN"] = "pïn 😀 1234";
        device.Configure("agent_minutes", 0);
        device.Pipe("add 'web/my bank'\nsecret-one\nadd web/mail\nsecret-two\n").Succeeds();
        device.Environment.Remove("PIN");
        device.Environment["LANG"] = "C";
        using var terminal = new Tmux(device, columns: 60);

        terminal.Start("foostore").WaitFor("PIN").Enter("pïn 😀ü\u007f 1234").WaitForPrompt("%");
        Assert.DoesNotContain("1234", terminal.Screen);

        terminal
            .Type("ca\tw\t")
            .WaitForPrompt("% cat web/m")
            .Type("\t")
            .WaitFor("web/mail     web/my bank")
            .Type("y\t")
            .WaitForPrompt(@"% cat web/my\ bank");
        terminal.Enter().WaitFor("secret-one").WaitForPrompt("%");
        const string Prompt = "[web/my bank] %";
        terminal.Press("Escape").Type("k0cwshow\u001dWCweb/mail").WaitForPrompt("% show web/mail");
        terminal.Enter().WaitForPrompt($"secret-two\n{Prompt}");
        terminal.Enter("show web/mail").WaitForPrompt($"secret-two\n{Prompt} show web/mail\nsecret-two\n{Prompt}");
        terminal.Press("Up", "Up").WaitForPrompt(@"% cat web/my\ bank");

        terminal.Press("C-c").WaitForPrompt($"bank\n{Prompt}");
        terminal.Type(new string('x', 100) + "END").WaitForPrompt("xxEND");
        terminal.Press("C-u").WaitForPrompt($"bank\n{Prompt}");
        terminal.Enter("add dropped").WaitForPrompt("Password:").Press("C-c").WaitForPrompt("%");
        terminal.Enter("add -m typed").WaitFor("Ctrl-D").Enter("pw").Press("C-d").WaitForPrompt("%");
        terminal.Enter("rm web/mail").WaitFor("y/n").Enter("y").WaitForPrompt("%");
        Assert.Equal(0, terminal.Press("C-d").WaitForExit());

        device.Environment["PIN"] = "pïn 😀 1234";
        Assert.Equal(["typed", "web/my bank"], device.Names());
    }

    [FactNeeding("tmux")]
    public void The_PIN_prompt_leaves_standard_input_alone_and_the_terminal_sane()
    {
        using var device = Device.With("vault");
        device.Configure("agent_minutes", 0);
        device.Environment.Remove("PIN");
        device.Run("ls").Exits(4);
        using var terminal = new Tmux(device);

        terminal.Start("echo piped | foostore add a && foostore show a").WaitFor("PIN").Enter(Device.Pin);
        terminal.WaitForPrompt("Stored 'a'.\nPIN:").Enter(Device.Pin).WaitFor("piped");
        Assert.Equal(0, terminal.WaitForExit());

        // Unlike bash, sh does not mend the terminal after its child.
        const string Compare =
            """sh -c 'trap "echo interrupted" INT; before=$(stty -g); foostore ls; code=$?; [ "$before" = "$(stty -g)" ] && echo "sane $code"'""";
        terminal.Start(Compare).WaitFor("PIN").Type("half").Press("C-c").WaitFor("interrupted\nsane 130").WaitForExit();
        terminal.Start(Compare).WaitFor("PIN");
        device.Tool("kill", "-TERM", device.Tool("pgrep", "-P", $"{terminal.RunningProcess}").Lines[0]).Succeeds();
        terminal.WaitFor("sane 143").WaitForExit();

        terminal.Start("foostore show a").WaitFor("PIN").Press("C-z").WaitFor("Stopped").WaitForExit();
        terminal.Start("fg").WaitFor("PIN").Enter(Device.Pin).WaitFor("piped");
        Assert.DoesNotContain(Device.Pin, terminal.Screen);
    }
}
