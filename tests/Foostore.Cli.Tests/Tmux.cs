using System.Diagnostics;

namespace Foostore.Cli.Tests;

/// <summary>
/// A person at a real terminal: bash, with the prompt <c>$</c>, in a tmux server of its own, in a device's home folder.
/// </summary>
internal sealed class Tmux : IDisposable
{
    private readonly Device device;
    private readonly TempFolder folder = new();
    private int commandsRun;

    /// <summary>Takes the device's environment as it is now; remove PIN from it first to be asked for one.</summary>
    public Tmux(Device device, int columns = 120, int rows = 50)
    {
        this.device = device;
        var settings = folder.Write(
            "tmux.conf",
            "set -s escape-time 0\nset -g status off\nset -g default-terminal screen\n"
        );

        // Bash counts its prompts in a file, with the last exit code, so that the end of a command can be awaited.
        Control(
            "-u",
            "-f",
            settings,
            "new-session",
            "-d",
            "-x",
            $"{columns}",
            "-y",
            $"{rows}",
            "env",
            "PS1=$ ",
            "HISTFILE=/dev/null",
            $"PROMPT_COMMAND=echo $? >> {folder["codes"]}",
            "bash",
            "--norc",
            "--noprofile"
        );
        WaitForExit();
    }

    /// <summary>What is on the screen, with wrapped lines joined and without trailing blanks.</summary>
    public string Screen =>
        string.Join('\n', Control("capture-pane", "-p", "-J").Text.Split('\n').Select(line => line.TrimEnd()))
            .TrimEnd();

    /// <summary>The terminal's modes, to compare before and after.</summary>
    public string Modes =>
        device.Tool("stty", "-g", "-F", Control("display-message", "-p", "#{pane_tty}").Text.Trim()).Succeeds().Text;

    /// <summary>The process that bash is running.</summary>
    public int RunningProcess =>
        int.Parse(
            device.Tool("pgrep", "-P", Control("display-message", "-p", "#{pane_pid}").Text.Trim()).Succeeds().Lines[0],
            System.Globalization.CultureInfo.InvariantCulture
        );

    /// <summary>Clears the screen and starts a command line in bash, without waiting for it.</summary>
    public Tmux Start(string commandLine)
    {
        commandsRun = ExitCodes().Length;
        Enter($@"printf '\e[H\e[2J'; : > {folder["started"]}; {commandLine}");
        WaitUntil(() => File.Exists(folder["started"]), "the command to start");
        File.Delete(folder["started"]);
        return this;
    }

    /// <summary>Waits for the command line from <see cref="Start"/> to end, and gives its exit code.</summary>
    public int WaitForExit()
    {
        WaitUntil(() => ExitCodes().Length > commandsRun, "the command to end");
        return int.Parse(ExitCodes()[commandsRun], System.Globalization.CultureInfo.InvariantCulture);
    }

    public Tmux Type(string text) =>
        Press(["-H", .. System.Text.Encoding.UTF8.GetBytes(text).Select(value => $"{value:x2}")]);

    public Tmux Enter(string line = "") => Type(line + "\r");

    /// <summary>Pastes as a terminal does, between marks if it knows them and the program has asked for them.</summary>
    public Tmux Paste(string text, bool isMarked)
    {
        var sent = System.Text.RegularExpressions.Regex.Replace(text, "(?<!\r)\n", "\r");
        Control("load-buffer", folder.Write("pasted", sent));
        Control(isMarked ? ["paste-buffer", "-d", "-r", "-p"] : ["paste-buffer", "-d", "-r"]);
        return this;
    }

    /// <summary>Presses keys by tmux's names for them, such as Escape, Tab, Up, C-c or M-t.</summary>
    public Tmux Press(params string[] keys)
    {
        Control(["send-keys", .. keys]);
        return this;
    }

    public Tmux WaitFor(string text) => WaitUntil(() => Screen.Contains(text, StringComparison.Ordinal), $"'{text}'");

    /// <summary>Waits until the screen ends in this text, as it does at a prompt.</summary>
    public Tmux WaitForPrompt(string prompt) =>
        WaitUntil(() => Screen.EndsWith(prompt.TrimEnd(), StringComparison.Ordinal), $"the prompt '{prompt}'");

    public Tmux WaitUntil(Func<bool> condition, string what)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed > TimeSpan.FromSeconds(90))
            {
                Assert.Fail($"Gave up waiting for {what}. The screen:\n{Screen}");
            }

            Thread.Sleep(40);
        }

        return this;
    }

    public Outcome Control(params string[] arguments) =>
        device.Tool("tmux", ["-S", folder["socket"], .. arguments]).Succeeds();

    public void Dispose()
    {
        device.Tool("tmux", "-S", folder["socket"], "kill-server");
        folder.Dispose();
    }

    private string[] ExitCodes() => File.Exists(folder["codes"]) ? File.ReadAllLines(folder["codes"]) : [];
}
