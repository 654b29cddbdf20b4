namespace Foostore.Cli.Tests.Syncing;

/// <summary>A classic store after the original programs' <c>git pull</c> and <c>git rm</c>.</summary>
public sealed class UnfinishedMergeTests : IDisposable
{
    private readonly Team team = new("classic", "user: base\n");

    public static TheoryData<string> Pulls => ["pull.rebase=false", "rebase.backend=merge", "rebase.backend=apply"];

    private Device B => team.B;

    public void Dispose() => team.Dispose();

    [Theory]
    [MemberData(nameof(Pulls))]
    public void Sync_finishes_it_with_both_versions_and_all_other_work(string setting)
    {
        Diverge();
        Commit(B, "later", "after the conflict");
        B.Add("staged", "put aside by git");
        Pull(setting, "--autostash");

        B.Run("ls").Exits(0, "left unfinished");
        B.Run("show", "site").Exits(5, "'foostore sync' finishes it");
        B.Run("commit").Exits(3, "left unfinished");
        B.Pipe("x", "add", "new").Exits(3, "left unfinished");
        B.Run("upgrade", "--to", "vault").Exits(3, "left unfinished");
        B.Run("sync").Exits(6, "Finished the merge", "Conflict: 'site'");

        team.A.Run("sync").Succeeds();
        Assert.Equal(["user: A\n", "user: B\n"], VersionsOfSite(team.A));
        Assert.Equal(
            ["from A", "after the conflict", "put aside by git"],
            ((string[])["theirs", "later", "staged"]).Select(team.A.Show)
        );
        Assert.Equal("## master", B.Git("status", "--short", "--branch").Text.Split("...")[0].Trim());
        Assert.Empty(B.Git("status", "--short").Bytes);
        B.Run("check").Succeeds();
    }

    [Theory]
    [MemberData(nameof(Pulls))]
    public void What_the_originals_wrote_meanwhile_is_kept(string setting)
    {
        Diverge();
        Commit(B, "meanwhile", "kept");
        var added = B.Git("diff", "--name-only", "HEAD~").Lines;
        B.Git("tag", "written");
        B.Git("reset", "--hard", "HEAD~");
        Pull(setting);
        B.Git(["checkout", "written", "--", .. added]);

        B.Run("fullcommit").Exits(6, "Conflict: 'site'");

        Assert.Equal("kept", B.Show("meanwhile"));
        Assert.Equal(["user: A\n", "user: B\n"], VersionsOfSite(B));
    }

    [Theory]
    [MemberData(nameof(Pulls))]
    public void Reset_gives_it_up(string setting)
    {
        Diverge();
        Pull(setting);

        B.Run("reset").Succeeds();

        Assert.Equal(["site"], B.Names());
        Assert.Equal("user: B\n", B.Show("site"));
        B.Run("sync").Exits(6, "Conflict: 'site'");
    }

    [Theory]
    [MemberData(nameof(Pulls))]
    public void An_entry_that_one_side_deleted_and_the_other_changed_stays(string setting)
    {
        team.A.Run("rm", "--force", "site").Succeeds();
        team.A.Run("fullcommit").Succeeds();
        Commit(B, "site", "user: B\n");
        Pull(setting);

        B.Run("sync").Exits(0, "changed entry was kept");

        Assert.Equal("user: B\n", B.Show("site"));
    }

    [Fact]
    public void Stashed_work_that_did_not_fit_back_is_merged()
    {
        Commit(team.A, "site", "user: A\n");
        team.A.Run("sync").Succeeds();
        B.Add("site", "user: B\n");
        B.Git("pull", "--rebase", "--autostash", "origin", "master");

        B.Run("commit").Exits(3, "left unfinished");
        B.Run("sync").Exits(6, "Conflict: 'site'");

        Assert.Equal(["user: A\n", "user: B\n"], VersionsOfSite(B));
        Assert.Empty(B.Git("status", "--short").Bytes);
    }

    [Fact]
    public void The_note_that_their_rm_leaves_of_a_closed_file_is_no_entry()
    {
        team.A.Home.Write("paper.txt", "text");
        team.A.Run("safe", "close", "paper.txt").Succeeds();
        team.A.Run("fullcommit").Succeeds();
        var name = team.A.Names().Single(name => name != "site");
        B.Run("sync").Succeeds();
        var note = B.Git("ls-files", "*.meta").Lines.Single();
        B.Git("rm", Path.ChangeExtension(note, "data"), Path.ChangeExtension(note, "index"));
        B.Git("commit", "-m", "removed");
        B.Git("push", "origin", "master");
        team.A.Add("unrelated", "x");

        team.A.Run("fullcommit").Succeeds();

        Assert.Equal(["site", "unrelated"], team.A.Names());
        Assert.Contains($"deleted {name}", B.Run("log").Succeeds().Text, StringComparison.Ordinal);
        B.Run("check").Succeeds();
        B.Run("undo").Succeeds();
        Assert.Equal("text", B.Show(name));
        team.A.Run("restore", name).Succeeds();
        Assert.Equal("text", team.A.Show(name));
    }

    private static void Commit(Device device, string name, string content)
    {
        device.Add(name, content);
        device.Run("commit").Succeeds();
    }

    private static IEnumerable<string> VersionsOfSite(Device device) =>
        device.Names().Where(name => name.StartsWith("site", StringComparison.Ordinal)).Select(device.Show).Order();

    private void Diverge()
    {
        team.A.Add("theirs", "from A");
        Commit(team.A, "site", "user: A\n");
        team.A.Run("sync").Succeeds();
        Commit(B, "site", "user: B\n");
    }

    private void Pull(string setting, params string[] options) =>
        B.Tool(
                "git",
                [
                    "-C",
                    B.Store,
                    "-c",
                    "user.name=someone",
                    "-c",
                    "user.email=someone@localhost",
                    "-c",
                    "pull.rebase=true",
                    "-c",
                    setting,
                    "pull",
                    .. options,
                    "origin",
                    "master",
                ]
            )
            .Exits(1);
}
