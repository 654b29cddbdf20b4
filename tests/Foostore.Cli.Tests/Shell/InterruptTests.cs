using Foostore.Cli.Tests.Desktop;
using Foostore.Files;

namespace Foostore.Cli.Tests.Shell;

public sealed class InterruptTests
{
    [TheoryNeeding("tmux")]
    [InlineData("vault", "update-ref", false)]
    [InlineData("vault", "update-index", true)]
    [InlineData("classic", "update-index", true)]
    public void A_write_is_whole_or_absent_and_leaves_no_lock(string format, string step, bool isWritten)
    {
        using var device = Device.With(format);
        device.Add("a", "1");
        HangOnceIn(device, step);
        using var terminal = new Tmux(device);

        terminal.Start("foostore").WaitForPrompt("%").Enter("field set b key value");
        Interrupt(device, terminal);

        Assert.False(File.Exists(Path.Combine(device.Store, ".git/foostore/staging/journal")));
        Assert.Equal(isWritten, device.Names().Contains("b"));
        device.Add("c", "3");
        device.Run("check").Succeeds();
        terminal.Enter("show c").WaitForPrompt("3\n%");
    }

    [FactNeeding("tmux")]
    public void A_sync_that_hangs_ends_with_its_git_and_reports_no_fault()
    {
        using var device = Device.With("vault");
        device.Tool("git", "init", "--bare", "remote.git").Succeeds();
        device.Run("remote", "add", "origin", device.Home["remote.git"]).Succeeds();
        HangOnceIn(device, "fetch");
        using var terminal = new Tmux(device);

        terminal.Start("foostore").WaitForPrompt("%").Enter("sync");
        Interrupt(device, terminal);

        // Above the command stands the reminder of unsent work.
        Assert.DoesNotMatch("WARN|FATAL", terminal.Screen.Split("% sync", 2)[1]);
        device.Run("sync").Succeeds();
        Assert.Equal(130, terminal.Enter("exit").WaitForExit());
    }

    [FactNeeding("tmux")]
    public void Waiting_for_a_lock_or_for_input_or_a_viewer_can_be_ended()
    {
        using var device = Device.With("vault");
        device.Add("a", "marker");
        device.Install("xdg-open", "touch ~/hangs; exec sleep 600");
        using var terminal = new Tmux(device);
        terminal.Start("foostore").WaitForPrompt("%");
        var atPrompt = terminal.Modes;
        void EndWhileWaiting(string command)
        {
            terminal.Enter(command).WaitFor(command).WaitUntil(() => terminal.Modes != atPrompt, "the command");
            terminal.WaitUntil(() => terminal.Press("C-c").Screen.EndsWith('%'), "the prompt");
        }

        using (FileLock.Wait(Path.Combine(device.Store, ".git/foostore/lock")))
        {
            EndWhileWaiting("field set b key value");
        }

        EndWhileWaiting("render -");
        terminal.Enter("open a");
        Interrupt(device, terminal);

        Assert.Empty(device.FilesHolding("marker"));
        Assert.Equal(["a"], device.Names());
    }

    [FactNeeding("tmux")]
    public void Ctrl_C_in_the_editor_does_not_lose_the_text()
    {
        using var device = Device.With("vault");
        device.Install("editor", """trap 'echo kept > "$1"; exit 0' INT; touch ~/hangs; sleep 600""");
        device.Environment["EDITOR"] = "editor";
        using var terminal = new Tmux(device);

        terminal.Start("foostore").WaitForPrompt("%").Enter("edit --new note");
        Interrupt(device, terminal);

        Assert.Equal("kept\n", device.Show("note"));
    }

    private static void HangOnceIn(Device device, string step) =>
        device.Install(
            "git",
            $"""
            case " $* " in *" {step} "*) [ -e ~/hangs ] || exec sh -c 'touch ~/hangs; exec sleep 600';; esac
            exec {Workspace.FindProgram("git")} "$@"
            """
        );

    /// <summary>Presses Ctrl-C once a child hangs, and sees that the shell goes on without it.</summary>
    private static void Interrupt(Device device, Tmux terminal)
    {
        terminal.WaitUntil(() => File.Exists(device.Home["hangs"]), "the child").Press("C-c").WaitForPrompt("%");
        Assert.Empty(device.Tool("pgrep", "-P", $"{terminal.RunningProcess}").Lines);
    }
}
