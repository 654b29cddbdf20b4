namespace Foostore.Cli.Tests.BesideGit;

/// <summary>A lock that a killed git of ours left is removed. Anyone else's is waited for.</summary>
public sealed class GitLockTests
{
    [Theory]
    [InlineData("classic", "update-index", "index")]
    [InlineData("vault", "update-index", "index")]
    [InlineData("vault", "update-ref", "HEAD refs/foostore/verified")]
    public void The_locks_of_our_killed_git_are_removed(string format, string command, string locked)
    {
        using var device = Device.With(format);
        device.Save("kept", "1");
        var path = device.Environment["PATH"];
        var dyingGit = device.Home.Write(
            "dying/git",
            $"""
            #!/bin/sh
            test "$1" = {command} || exec {Workspace.FindProgram("git")} "$@"
            for name in {locked}; do : >.git/$name.lock; done
            kill -KILL $PPID $$
            """
        );
        device.Tool("chmod", "+x", dyingGit).Succeeds();
        device.Environment["PATH"] = $"{device.Home["dying"]}:{path}";
        Assert.NotEqual(0, device.Pipe("2", "add", "interrupted").ExitCode);
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(device.Store, ".git"), "*.lock"));
        device.Environment["PATH"] = path;

        device.Save("next", "3");

        Assert.Equal(["interrupted", "kept", "next"], device.Names());
        Assert.Empty(device.Git("status", "--porcelain").Text);
        Assert.Empty(Directory.GetFiles(Path.Combine(device.Store, ".git/foostore"), "git_*"));
    }

    [Fact]
    public void A_lock_that_is_not_ours_refuses_a_write_and_lets_reads_go_on()
    {
        using var device = Device.With("vault");
        device.Add("kept", "1");
        var foreign = device.Home.Write("git/foostoredb/.git/index.lock", "");
        File.SetLastWriteTime(foreign, DateTime.Now.AddDays(-1));

        device.Pipe("2", "add", "new").Exits(3, "Another git", foreign);

        Assert.Equal(["kept"], device.Names());
        device.Run("check").Succeeds();
        Assert.True(File.Exists(foreign));
        File.Delete(foreign);
        device.Add("new", "2");
    }

    [Fact]
    public void A_commit_with_its_editor_open_keeps_its_lock_even_just_after_our_git_was_killed()
    {
        using var device = Device.With("classic");
        device.Save("a", "1");
        device.Add("a", "2");
        device.Environment["GIT_EDITOR"] = "touch ~/editing; sleep 4; echo message >";
        string[] arguments = ["-c", "user.name=someone", "-c", "user.email=someone@localhost", "commit", "--all"];
        device.Home.Write($"git/foostoredb/.git/foostore/git_update-index_{DateTime.UtcNow.Ticks}_1", "");
        using var commit = Programs.Start(device.Store, device.Environment, "git", arguments);
        Programs.WaitUntil(() => File.Exists(device.Home["editing"]), "the editor to open");

        device.Add("b", "3");

        Programs.Finish(commit, []).Succeeds();
        Assert.Equal(["a", "b"], device.Names());
    }
}
