namespace Foostore.Cli.Tests.Shell;

public sealed class CompletionTests
{
    [TheoryNeeding("tmux", "fish", "bash", "zsh")]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void Real_shells_complete_commands_names_and_paths(string shell)
    {
        using var device = Device.With("vault");
        device.Pipe("add \"web/it's $(touch ran) ä!\"\nsecret-one\nadd host:22/root\nsecret-two\n").Succeeds();
        device.Home.Write("letter.txt", "text");
        device.Home.Write(".bashrc", "PS1='ready> '");
        device.Home.Write(".zshrc", "PS1='ready> '");
        device.Home.Write(
            ".config/fish/config.fish",
            "function fish_prompt; echo 'ready> '; end; set fish_greeting; set fish_autosuggestion_enabled 0"
        );

        // Without this folder, fish starts parsing every man page in the background.
        Directory.CreateDirectory(device.Home[".local/share/fish/generated_completions"]);
        device.Run("completion", shell, "--install").Succeeds();
        using var terminal = new Tmux(device);
        terminal.Start(shell).WaitForPrompt("ready>");

        terminal
            .Type("foostore pathex\t")
            .WaitForPrompt("foostore pathexport")
            .Type("--fo\t")
            .WaitForPrompt("--force")
            .Press("C-u");
        terminal.Type("foostore import let\t").WaitForPrompt("letter.txt").Press("C-u");
        terminal
            .Type("foostore cat web\t")
            .WaitFor("ran")
            .Enter()
            .WaitFor("secret-one")
            .WaitForPrompt("ready>")
            .Press("C-l")
            .WaitUntil(() => terminal.Screen == "ready>", "a clear screen");
        terminal.Type("ge cat \"web/it\t").WaitFor("ran").Enter().WaitFor("secret-one").WaitForPrompt("ready>");
        terminal.Type("ge cat host:2\t").WaitFor("root").Enter().WaitFor("secret-two").WaitForPrompt("ready>");
        terminal.Enter("ge root").WaitFor("\nready> ge root\nhost:22/root; ...").WaitForPrompt("ready>");
        terminal.Enter("ge").WaitForPrompt("%").Enter("exit").WaitForPrompt("ready>").Enter("exit").WaitForExit();
        Assert.False(File.Exists(device.Home["ran"]));
    }

    [FactNeeding("tmux")]
    public void Names_are_offered_only_when_no_prompt_is_needed()
    {
        using var device = Device.With("vault");
        device.Add("bank/giro", "secret");
        string[] Choices(string line) =>
            [.. device.Pipe(line, "complete-line", "fish").Succeeds().Lines.Select(choice => choice.Split('\t')[0])];

        Assert.Equal(["words", "bank/giro"], Choices("A=1 foostore rm --force b"));
        Assert.Equal(["words", "bank/"], Choices("foostore tree "));
        Assert.Equal(["words", "zsh"], Choices("foostore completion z"));
        Assert.Equal(["words"], Choices("foostore --store missing cat b"));

        using var terminal = new Tmux(device);
        Assert.Equal(0, terminal.Start("printf 'foostore cat b' | PIN= foostore complete-line fish").WaitForExit());
        Assert.Equal("words\n$", terminal.WaitForPrompt("$").Screen);
    }

    [Fact]
    public void Installing_twice_adds_one_line_in_the_encoding_of_the_start_up_file()
    {
        using var device = new Device();
        var profile = device.Home.Write(
            ".config/powershell/Microsoft.PowerShell_profile.ps1",
            [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes("# mine")]
        );
        device.Run("completion", "powershell", "--install").Succeeds();
        device.Run("completion", "powershell", "--install").Succeeds();

        Assert.Collection(
            File.ReadAllLines(profile),
            line => Assert.Equal("# mine", line),
            line => Assert.Contains("completion.ps1", line)
        );
        device.Run("completion", "tcsh").Exits(2, "fish");
    }
}
