using System.Text;

namespace Foostore.Cli.Tests.Syncing;

public sealed class MemberTests : IDisposable
{
    private readonly Team team = new("vault");

    public void Dispose() => team.Dispose();

    [Fact]
    public void A_device_joins_with_a_key_of_its_own()
    {
        var laptop = team.NewDevice();
        laptop.Run("clone", team.Remote).Exits(3, "key new");
        var key = laptop.Run("key", "new", "--key-type", "x25519").Succeeds().Text;
        laptop.Run("clone", team.Remote).Exits(4, "member add");
        team.A.Home.Write(
            "laptop.pub",
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes($"# laptop\r\n{key.Trim()}\r\n")]
        );
        var entries = team.A.Git("rev-parse", "HEAD:entries").Text;

        team.A.Run("member", "add", "my laptop", "laptop.pub").Exits(0, "--fingerprint");

        Assert.Equal(entries, team.A.Git("rev-parse", "HEAD:entries").Text);
        team.A.Run("member", "add", "my laptop", "laptop.pub").Exits(2, "already a member");
        team.A.Run("member", "add", "again", "laptop.pub").Exits(2, "already the member");
        team.A.Run("member", "add", "other kind", team.NewDevice().Run("key", "new").Text.Trim())
            .Exits(2, "--key-type x25519");
        team.A.Run("sync").Succeeds();
        laptop.Run("clone", team.Remote).Succeeds();
        Assert.Matches(@"^my laptop\s+\S{39}  \(this device\)$", laptop.Run("member", "ls").Succeeds().Lines[1]);
        laptop.Run("member", "rm", "my laptop").Exits(2, "another device");
        Assert.Contains("added   site", laptop.Run("log").Succeeds().Text);
    }

    [Fact]
    public void A_removed_member_reads_nothing_new_and_gets_nothing_in()
    {
        var leaver = team.Join("leaver");
        team.B.Add("offline", "written during the rotation");
        team.A.Run("member", "rm", "leaver").Exits(0, "change those secrets");
        team.A.Add("later", "not for the leaver");
        team.A.Run("sync").Succeeds();

        leaver.Run("sync").Exits(5, "this device was removed");
        leaver.Add("site", "planted");
        leaver.Git("push", "--force", "origin", "HEAD:master");
        team.A.Run("sync").Exits(5, "sync --accept origin");
        team.A.Pipe("n\n", "sync", "--accept", "origin").Exits(5, "changed site");
        team.A.Git("push", "--force", "origin", "HEAD:master");
        leaver.Git("fetch");
        leaver.Git("reset", "--hard", "origin/master");
        Assert.Empty(leaver.Run("show", "later").Exits(5).Bytes);

        Array.ForEach([team.B, team.A], device => device.Run("sync").Succeeds());
        Assert.Equal(["later", "offline", "site"], team.A.Names());
        Assert.Equal("written during the rotation", team.A.Show("offline"));
        Assert.StartsWith("password: old", team.B.Show("site"));
        team.A.Run("member", "rm", team.A.Run("member", "ls").Text.Split("  ")[0]).Exits(2, "last member");
    }

    [Fact]
    public void Consent_is_asked_with_the_members_that_would_go()
    {
        team.A.Run("key", "recovery").Succeeds();
        var leaver = team.Join("leaver");
        RemoveWhileOffline("leaver");
        leaver.Run("member", "rm", "paper-key").Succeeds();

        team.A.Pipe("n\n", "sync", "--accept", "origin").Exits(5, "removes the member 'paper-key'");

        Assert.Contains("paper-key", team.A.Run("member", "ls").Text);
        team.A.Run("remote", "rm", "origin").Exits(0, "never taken in");
    }

    [Fact]
    public void A_paper_key_that_could_not_be_printed_is_no_member()
    {
        team.A.Tool("sh", "-c", "foostore key recovery > /dev/full").Exits(3);

        Assert.Single(team.A.Run("member", "ls").Lines);
    }

    [Fact]
    public void Work_sealed_with_an_earlier_key_comes_in_by_consent()
    {
        team.Join("leaver");
        team.B.Run("sync").Succeeds();
        RemoveWhileOffline("leaver");
        team.B.Add("late", "1");
        team.B.Run("sync").Succeeds();

        team.A.Run("sync").Exits(5);
        team.A.Pipe("y\n", "sync", "--accept", "origin").Exits(0, "added   late");

        team.B.Run("sync").Succeeds();
        Assert.Equal("1", team.A.Show("late"));
        Assert.Single(team.B.Run("member", "ls").Lines);
    }

    [Fact]
    public void A_removal_is_pushed_at_once_and_unsent_work_with_it_under_the_new_key()
    {
        var leaver = team.Join("leaver");
        team.A.Add("unsent", "changed first");

        var removal = team.A.Run("member", "rm", "leaver").Exits(0, "The new key goes to", "origin: sent");

        Assert.DoesNotContain("NOT reached", removal.Error);
        Assert.Equal(team.A.Head(), team.HeadOf(team.Remote));
        var seals = team
            .A.Git("log", "--format=%b", $"{leaver.Head()}..")
            .Lines.Where(line => line.StartsWith("Seal:", StringComparison.Ordinal));
        Assert.Equal(["2", "2"], seals.Select(line => line.Split(' ')[1]));
        team.A.Run("member", "rm", "leaver").Exits(1, "no member");
    }

    [Theory]
    [InlineData(false, "--also")]
    [InlineData(true, "--keep")]
    public void A_member_whose_arrival_nobody_saw_gets_no_key_unasked(bool arrivedEarlier, string flag)
    {
        AddStranger();
        if (arrivedEarlier)
        {
            team.A.Run("sync").Exits(0, "added the member 'stranger'");
            Assert.DoesNotContain("stranger", team.A.Run("sync").Succeeds().Error);
        }

        team.A.Pipe("n\n", "member", "rm", "leaver").Exits(2, "'stranger'", "--also", "--keep");
        Assert.Contains("leaver", team.A.Run("member", "ls").Text);
        team.A.Run("member", "rm", "leaver", flag, "stranger").Succeeds();

        Assert.Equal(flag == "--keep", team.A.Run("member", "ls").Text.Contains("stranger", StringComparison.Ordinal));
    }

    [FactNeeding("tmux")]
    public void A_terminal_is_asked_about_a_member_that_it_has_not_been_told_of()
    {
        AddStranger();
        using var tmux = new Tmux(team.A);

        tmux.Start("foostore member rm leaver").WaitForPrompt("Remove 'stranger' too? (y/n):").Enter("y");

        Assert.Equal(0, tmux.WaitForExit());
        Assert.Single(team.A.Run("member", "ls").Lines);
    }

    [FactNeeding("tmux")]
    public void A_member_that_was_announced_on_a_terminal_counts_as_seen()
    {
        AddStranger();
        team.A.Run("sync").Succeeds();
        using var tmux = new Tmux(team.A);

        Assert.Equal(0, tmux.Start("foostore sync").WaitFor("added the member 'stranger'").WaitForExit());

        team.A.Run("member", "rm", "leaver").Exits(0, "'stranger'");
    }

    private void AddStranger()
    {
        var leaver = team.Join("leaver");
        leaver
            .Run("member", "add", "stranger", team.NewDevice().Run("key", "new", "--key-type", "x25519").Text.Trim())
            .Succeeds();
        leaver.Run("sync").Succeeds();
    }

    private void RemoveWhileOffline(string label)
    {
        Directory.Move(team.Remote, team.Remote + ".away");
        team.A.Run("member", "rm", label).Exits(0, "NOT reached: origin");
        Directory.Move(team.Remote + ".away", team.Remote);
    }
}
