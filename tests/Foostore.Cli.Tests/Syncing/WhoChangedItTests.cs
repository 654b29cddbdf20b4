using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Syncing;

public sealed class WhoChangedItTests
{
    [Fact]
    public void The_log_names_a_device_even_after_its_removal_and_keeps_its_piped_form()
    {
        using var team = new Team("vault");
        var laptop = team.Join("my laptop");
        laptop.Add("new", "1");
        laptop.Run("sync").Succeeds();
        team.A.Run("member", "rm", "my laptop").Succeeds();

        Assert.EndsWith("added   new\n", team.A.Run("log", "new").Text, StringComparison.Ordinal);
        Assert.EndsWith(
            "added   new  by my laptop\n",
            team.A.Run("log", "new", "--devices").Text,
            StringComparison.Ordinal
        );
        var own = JsonNode.Parse(laptop.Run("log", "new", "--json").Text)![0]!;
        Assert.Equal(("my laptop", true), ((string)own["device"]!, (bool)own["this_device"]!));
        Assert.DoesNotContain("laptop", team.A.Git("log").Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("vault")]
    public void Mine_and_theirs_hold_on_both_devices_though_they_share_a_key(string format)
    {
        using var team = new Team(format);
        MakeConflict(team.A, team.B);

        foreach (var (device, mine, theirs) in new[] { (team.A, "a", "b"), (team.B, "b", "a") })
        {
            device.Run("resolve", "site", "--keep", "theirs").Succeeds();
            Assert.Equal(Site(theirs), device.Show("site"));
            Assert.DoesNotContain("WARN", device.Run("undo").Succeeds().Error, StringComparison.Ordinal);
            device.Run("resolve", "site", "--keep", "mine").Succeeds();
            Assert.Equal(Site(mine), device.Show("site"));
            Assert.Empty(device.Run("show", "site").Error);
        }
    }

    [Fact]
    public void A_conflict_shows_devices_and_fields_and_a_bystander_has_no_version()
    {
        using var team = new Team("vault");
        var (laptop, phone) = (team.Join("laptop"), team.Join("phone"));
        MakeConflict(laptop, phone);
        team.A.Run("sync").Succeeds();

        var listed = team.A.Run("conflicts").Exits(0, "by laptop", "by phone", "differs  password\n");

        Assert.Single(listed.Lines);
        Assert.DoesNotContain(
            "secret-",
            listed.Text + listed.Error + team.A.Run("conflicts", "--json").Text,
            StringComparison.Ordinal
        );
        team.A.Run("resolve", "site", "--keep", "mine").Exits(2, "cannot be told");
        team.A.Run("resolve", "site", "--keep", "theirs").Exits(2, "cannot be told");
        team.A.Run("resolve", "site").Exits(2, "--keep");

        // Without its note, as in a fresh clone, a device goes by its member.
        File.Delete(Path.Combine(phone.Store, ".git/foostore/own-commits"));
        phone.Run("resolve", "site", "--keep", "mine").Succeeds();
        Assert.Equal(Site("b"), phone.Show("site"));
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("vault")]
    public void Reading_an_entry_in_conflict_warns(string format)
    {
        using var team = new Team(format);
        team.A.Add("calm", "1");
        MakeConflict(team.A, team.B);
        File.Delete(Path.Combine(team.A.Store, ".git/foostore/conflicts"));

        string[] reads =
        [
            "show site",
            "show site --password",
            "cat ^site$",
            "field get site url",
            "export ^site$",
            "run --env P=site -- true",
        ];

        Assert.All(reads, read => team.A.Run(read.Split(' ')).Exits(0, "'site' is in conflict"));
        Assert.Empty(team.A.Run("show", "calm").Error);
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("vault")]
    public void Undo_says_what_it_would_do_and_whose_change_it_is(string format)
    {
        using var team = new Team(format);
        team.A.Add("new", "1");
        Assert.Equal("Would remove 'new'.\n", team.A.Run("undo", "--dry-run").Succeeds().Text);
        team.A.Run("fullcommit").Succeeds();
        team.B.Run("sync").Succeeds();
        var head = team.B.Git("rev-parse", "HEAD").Text;

        Assert.Equal("Would remove 'new'.\n", team.B.Run("undo", "--dry-run").Exits(0, "another device's").Text);

        Assert.Equal(head, team.B.Git("rev-parse", "HEAD").Text);
        team.B.Run("undo").Exits(0, "Removed 'new'", "another device's");
        team.B.Run("undo").Exits(0, "Brought back 'new'");
    }

    [Fact]
    public void A_classic_store_goes_by_the_git_author()
    {
        using var team = new Team("classic");
        team.A.Home.Write(".gitconfig", "[user]\nname = desktop\nemail = desktop@localhost\n");
        team.B.Home.Write(".gitconfig", "[user]\nname = laptop\nemail = laptop@localhost\n");
        MakeConflict(team.A, team.B);
        File.Delete(Path.Combine(team.A.Store, ".git/foostore/own-commits"));

        team.A.Run("conflicts").Exits(0, "by desktop: mine", "by laptop\n");
    }

    [FactNeeding("tmux")]
    public void At_a_terminal_resolve_asks_and_so_does_undo_in_the_shell()
    {
        using var team = new Team("vault");
        var laptop = team.Join("laptop");
        MakeConflict(team.A, laptop);
        using var terminal = new Tmux(team.A);

        terminal.Start("foostore resolve site").WaitFor("(mine/theirs/current/other):").Enter("theirs");

        Assert.Equal(0, terminal.WaitForExit());
        Assert.Equal(Site("b"), team.A.Show("site"));
        team.A.Run("sync").Succeeds();
        laptop.Run("sync").Succeeds();
        laptop.Add("new", "1");
        laptop.Run("sync").Succeeds();
        team.A.Run("sync").Succeeds();
        terminal.Start("foostore shell").WaitForPrompt("%");
        terminal.Enter("undo").WaitFor("'laptop' made it").WaitFor("(y/n)").Enter("n").WaitFor("Nothing was undone");
        Assert.Equal("1", team.A.Show("new"));
        terminal.WaitForPrompt("%").Enter("undo").WaitForPrompt("(y/n):").Enter("y").WaitFor("Removed 'new'");
    }

    private static string Site(string version) => $"password: secret-{version}\nurl: old.example\n";

    private static void MakeConflict(Device first, Device second)
    {
        first.Add("site", Site("a"));
        second.Add("site", Site("b"));
        first.Run("fullcommit").Succeeds();
        second.Run("fullcommit").Exits(6);
        first.Run("sync").Succeeds();
    }
}
