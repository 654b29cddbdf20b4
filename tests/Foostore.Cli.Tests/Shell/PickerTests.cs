using Foostore.Cli.Screens.Picking;
using Foostore.Cli.Tests.Desktop;
using Foostore.Stores;

namespace Foostore.Cli.Tests.Shell;

public sealed class PickerTests
{
    [TheoryNeeding("tmux", "fzf")]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_key_acts_on_the_very_entry_picked(bool withFzf)
    {
        using var device = Device.With("vault");

        // As a regular expression, the first name also matches the second.
        device.Pipe("add 'a.c; (x)?'\nalice:picked\nadd 'abc; '\nbob:other\n").Succeeds();
        device.Install("copy", """cat > "$HOME/copied" """);
        device.Install("xdg-open", """cp "$1" "$HOME/opened" """);
        device.Configure("gnome_clipboard_cmd", "copy");
        device.Configure("clipboard_seconds", 0);
        device.Configure("edit_cmd", "sed -i s/picked/edited/");
        device.Environment["FZF_DEFAULT_OPTS"] = $"--multi --print-query --nth=2 --history={device.Home["history"]}";
        device.Environment["FOOSTORE_FZF_OPTS"] = "--pointer '=>'";
        using var terminal = new Tmux(device);
        var path = withFzf ? "$PATH" : PathWithoutFzf(device);
        Tmux Choose(string key)
        {
            terminal
                .WaitFor("2/2")
                .Type("(x")
                .WaitFor("1/2")
                .WaitFor(withFzf ? "=> a.c" : "\n> a.c")
                .WaitFor("text ...");
            Assert.DoesNotContain("alice", terminal.Screen);
            return terminal
                .Press(key)
                .WaitUntil(() => !terminal.Screen.Contains("pick>", StringComparison.Ordinal), "the picker to close");
        }

        const string Prompt = "[a.c; (x)?] %";
        terminal.Start($"PATH={path} foostore").WaitForPrompt("%").Enter();
        Choose("Enter").WaitFor("(x)?; ...").WaitForPrompt("%");
        terminal.Enter("last").WaitForPrompt($"\na.c; (x)?\n{Prompt}").Enter();
        Choose("C-t").WaitFor("alice:picked").WaitForPrompt("%").Enter();
        Choose("M-y").WaitFor("Copied").WaitForPrompt("%").Enter();
        Choose("C-o").WaitFor("Press Enter").Enter().WaitForPrompt("%").Enter();
        Choose("C-e").WaitFor("Saved").WaitForPrompt("%").Enter();
        Choose("Escape").WaitForPrompt($"%\n{Prompt}").Enter();
        Assert.Equal(0, Choose("C-c").WaitForPrompt($"%\n{Prompt}\n{Prompt}").Enter("exit").WaitForExit());
        Assert.Equal(
            ["picked", "alice:picked"],
            new[] { "copied", "opened" }.Select(file => File.ReadAllText(device.Home[file]))
        );
        Assert.DoesNotContain("other", terminal.Screen);

        // Several matches are picked among, and an action key replaces the command that asked.
        terminal
            .Start($"PATH={path} foostore paste c")
            .WaitFor("2/2")
            .Press("Down")
            .WaitFor("> abc")
            .Press("Enter")
            .WaitFor("bob:CENSORED")
            .WaitForExit();
        terminal.Start($"PATH={path} foostore rm --force");
        Assert.Equal(0, Choose("M-t").WaitFor("alice:edited").WaitForExit());
        Assert.Equal(2, device.Names().Length);
        Assert.False(File.Exists(device.Home["history"]) && File.ReadAllText(device.Home["history"]).Length > 0);
    }

    [Theory]
    [InlineData("", "bank/giro|web/GitHub|big/red/oak")]
    [InlineData("gro", "bank/giro|big/red/oak")]
    [InlineData("hub we", "web/GitHub")]
    [InlineData("G", "web/GitHub")]
    [InlineData("zz", "")]
    public void The_built_in_list_puts_tight_matches_first(string query, string expected)
    {
        Entry[] entries =
        [
            .. "bank/giro web/GitHub big/red/oak".Split(' ').Select(name => new Entry(name, name, false)),
        ];
        Assert.Equal(expected, string.Join('|', FuzzyMatch.Rank(entries, query).Select(entry => entry.Name)));
    }

    [Fact]
    public void Each_theme_has_its_own_colours_and_bold_is_the_default()
    {
        string Colours(string? name) => FzfPicker.Arguments(Fakes.Platform("Linux", ""), PickerTheme.Named(name))[^1];
        Assert.Equal(4, new[] { "bold", "clean", "neon", "mono" }.Select(Colours).Distinct().Count());
        Assert.Equal((Colours("bold"), "--color=bw"), (Colours(null), Colours(" Mono ")));
    }

    private static string PathWithoutFzf(Device device)
    {
        foreach (var program in new[] { "git", "cat", "cp", "sed" })
        {
            File.CreateSymbolicLink(device.Home[$"bin/{program}"], Workspace.FindProgram(program)!);
        }

        return $"{device.Home["bin"]}:{Path.GetDirectoryName(Device.Binary)}";
    }
}
