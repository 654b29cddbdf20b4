using System.Text.Json.Nodes;
using Foostore.Cli.Tests.Stores;

namespace Foostore.Cli.Tests.Syncing;

public sealed class SyncTests
{
    public static TheoryData<string> Formats => Device.Formats;

    [TheoryNeeding("faketime")]
    [InlineData("classic", true)]
    [InlineData("vault", true)]
    [InlineData("vault", false)]
    public void Neighbouring_fields_merge_in_either_order_whatever_the_clocks_say(string format, bool aGoesFirst)
    {
        using var team = new Team(format);
        team.A.Save("site", "password: new\nurl: old.example\n");
        team.B.Home.Write("edited", "password: old\nurl: new.example\n");
        team.B.Tool("faketime", "-f", "-1d", "sh", "-ec", "foostore add --force site < edited; foostore commit")
            .Succeeds();
        Assert.True(
            long.Parse(team.B.Git("log", "-1", "--format=%ct").Text, null)
                < DateTimeOffset.UtcNow.AddHours(-23).ToUnixTimeSeconds()
        );

        var (first, second) = aGoesFirst ? (team.A, team.B) : (team.B, team.A);
        Array.ForEach([first, second], device => device.Run("sync").Succeeds());
        first.Run("sync").Exits(0, "Received: changed site");

        Assert.All([first, second], device => Assert.Equal("password: new\nurl: new.example\n", device.Show("site")));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_conflict_keeps_both_values_until_it_is_resolved_for_all(string format)
    {
        using var team = new Team(format, "password: old\n");
        team.A.Save("site", "password: a\n");
        team.B.Save("site", "password: b\n");
        team.B.Save("other", "not held up");
        team.A.Run("sync").Succeeds();

        team.B.Run("sync").Exits(6, "Conflict: 'site'");
        team.A.Run("sync").Exits(0, "1 conflict");

        var copy = (string)JsonNode.Parse(team.A.Run("conflicts", "--json").Text)![0]!["other"]!;
        Assert.Matches(@"^site\.conflict-[0-9a-f]{8}$", copy);
        Assert.All([team.A, team.B], device =>
            Assert.Equal(["password: a\n", "password: b\n"], new[] { "site", copy }.Select(device.Show).Order())
        );
        var other = team.A.Show(copy);
        team.A.Run("resolve", "other", "--keep", "current").Exits(1, "no conflict");
        team.A.Run("mv", "site", "aside").Succeeds();
        team.A.Run("resolve", "site", "--keep", "current").Exits(2, "no current version");
        team.A.Run("mv", "aside", "site").Succeeds();
        team.A.Run("resolve", "site", "--keep", "other").Succeeds();
        Array.ForEach([team.A, team.B], device => device.Run("sync").Succeeds());
        Assert.Equal(["other", "site"], team.B.Names());
        Assert.Equal(other, team.B.Show("site"));
        Assert.Empty(team.B.Run("conflicts").Succeeds().Bytes);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_dead_remote_is_named_and_the_live_one_is_served(string format)
    {
        using var team = new Team(format);
        Directory.Delete(team.AddRemote("dead"), recursive: true);
        team.A.Save("new", "1");
        Assert.Contains("Not yet on origin:\n  added   new\n", team.A.Run("status").Succeeds().Text);

        team.A.Run("sync").Exits(6, "dead: failed", "origin: sent");

        Assert.Equal(team.A.Head(), team.HeadOf(team.Remote));
        Assert.Contains(
            "origin had everything at the last sync.\nNot yet on dead:\n  added   new\n  added   site\n",
            team.A.Run("status").Text
        );
        team.A.Run("remote", "rm", "dead").Succeeds();
        Assert.Equal($"origin  {team.Remote}\n", team.A.Run("remote", "ls").Text);
        team.A.Run("sync").Succeeds();
    }

    [Fact]
    public void A_remote_that_hangs_holds_up_nothing_and_times_out()
    {
        using var team = new Team("vault");
        team.A.Environment["GIT_SSH_COMMAND"] = "while ! test -e ~/released; do sleep 0.1; done; exit 1;";
        team.A.Environment["GIT_SSH_VARIANT"] = "ssh";
        team.A.Run("remote", "add", "hung", "ssh://127.0.0.1/never").Succeeds();
        team.A.Configure("sync_timeout_seconds", 600);
        team.A.Add("new", "1");
        var head = team.A.Head();
        using (var sync = team.A.Start("sync"))
        {
            Programs.WaitUntil(() => team.HeadOf(team.Remote) == head, "the live remote to get the commit");
            team.A.Add("meanwhile", "2");
            Assert.Equal("2", team.A.Show("meanwhile"));
            Assert.False(sync.HasExited);
            team.A.Home.Write("released", "");
            Programs.Finish(sync, []).Exits(6, "hung: failed");
        }

        File.Delete(team.A.Home["released"]);
        team.A.Configure("sync_timeout_seconds", 1);
        team.A.Configure("sync_repos", new JsonArray("hung"));
        team.A.Run("sync").Exits(6, "no answer for 1 seconds");
    }

    [Fact]
    public void A_push_that_loses_a_race_is_merged_and_tried_again()
    {
        using var team = new Team("vault");
        team.A.Add("from a", "1");
        team.B.Add("from b", "2");
        team.B.Git("push", "origin", "HEAD:refs/later/b");
        var receiver = team.A.Home.Write(
            "receive",
            "test -e ~/raced || { touch ~/raced; git -C \"$1\" update-ref HEAD refs/later/b; }; "
                + "exec git-receive-pack \"$1\""
        );
        team.A.Git("config", "remote.origin.receivepack", $"sh {receiver}");

        team.A.Run("sync").Succeeds();

        Assert.Equal(["from a", "from b", "site"], team.A.Names());
        Assert.Contains(team.A.Head(), team.HeadOf(team.Remote));
    }

    [TheoryNeeding("strace")]
    [MemberData(nameof(Formats))]
    public void A_killed_sync_leaves_a_working_store_on_its_branch(string format)
    {
        using var team = new Team(format);
        team.A.Save("site", "password: new\nurl: old.example\n");
        team.A.Run("sync").Succeeds();
        team.B.Save("site", "password: old\nurl: new.example\n");
        team.B.Git("remote", "set-url", "origin", team.B.Home.CopyIn(team.Remote, "remote"));
        using var faults = new Faults(team.B, "sync");
        var random = new Random(9);
        for (var kill = 0; kill < 15; kill++)
        {
            faults.Kill(random);

            Assert.EndsWith("url: new.example\n", team.B.Show("site"));
            Assert.Equal("refs/heads/master\n", team.B.Git("symbolic-ref", "HEAD").Text);

            // The remote's own git was killed too; its locks are its host's affair.
            team.B.Tool("find", "remote", "-name", "*.lock", "-delete");
            team.B.Run("sync").Succeeds();
            Assert.Equal("password: new\nurl: new.example\n", team.B.Show("site"));
        }
    }

    [Fact]
    public void Uncommitted_work_in_a_classic_store_is_kept_safe()
    {
        using var team = new Team("classic");
        team.A.Save("from a", "1");
        team.A.Run("sync").Succeeds();
        team.B.Add("site", "password: old\nurl: new.example\n");
        team.B.Run("sync").Succeeds();
        Assert.Contains("Not committed:\n  changed site\n", team.B.Run("status").Text);

        team.A.Save("site", "password: new\nurl: old.example\n");
        team.A.Run("sync").Succeeds();
        team.B.Run("sync").Exits(0, "committed first");

        Assert.Equal("password: new\nurl: new.example\n", team.B.Show("site"));
    }

    [FactNeeding("samples")]
    public void Plain_commits_on_master_merge_with_ours_from_any_branch()
    {
        var sample = new ClassicSample("go");
        using var original = sample.Install();
        using var ours = sample.Install(empty: true);
        var remote = original.Home["remote"];
        original.Tool("git", "init", "--bare", remote).Succeeds();
        original.Home.Write("git/foostoredb/README", "not an entry");
        original.Git("add", "--all");
        original.Git("commit", "--message", "as the originals do");
        original.Git("push", remote, "master");
        ours.Git("symbolic-ref", "HEAD", "refs/heads/trunk");
        ours.Add("mail", "our own");
        ours.Configure("sync_repos", new JsonArray(remote));

        ours.Run("fullcommit").Exits(6, "Conflict: 'mail'");

        original.Git("pull", "--ff-only", remote, "master");
        Assert.Equal(ours.WorkFiles(), original.WorkFiles());
        Assert.All(ours.WorkFiles().Keys, path =>
            Assert.Matches(@"^(([0-9a-f]{64}/)*[0-9a-f]{64}\.(index|data)|README)$", path)
        );
        Assert.Equal(sample.Sha256ByName.Count + 1, original.Names().Length);
        Assert.Equal("refs/heads/trunk\n", ours.Git("symbolic-ref", "HEAD").Text);
    }

    [Theory]
    [InlineData("classic", "classic", 6)]
    [InlineData("classic", "vault", 6)]
    [InlineData("vault", "vault", 5)]
    public void Another_store_is_never_merged(string ourFormat, string theirFormat, int exit)
    {
        using var team = new Team(theirFormat);
        using var stranger = Device.With(ourFormat);
        stranger.Save("mine", "1");
        stranger.Run("remote", "add", "wrong", team.Remote).Succeeds();

        Assert.DoesNotContain("--force", stranger.Run("sync").Exits(exit, "wrong:").Error);

        Assert.Equal(["mine"], stranger.Names());
        Assert.Equal(team.A.Head(), team.HeadOf(team.Remote));
    }

    [Theory]
    [InlineData("notes")]
    [InlineData("keyring.age")]
    public void A_pushed_file_cannot_disable_a_classic_store(string path)
    {
        using var team = new Team("classic");
        var intruder = team.Intruder();
        foreach (var file in new[] { "notes/a", path })
        {
            team.B.Run("sync").Succeeds();
            intruder.Git("rm", "-r", "--ignore-unmatch", "notes");
            intruder.Home.Write($"git/foostoredb/{file}", "x");
            intruder.Git("add", "--all");
            intruder.Git("commit", "--message", "x");
            intruder.Git("push");
        }

        team.B.Run("sync").Exits(6, "origin: failed");

        team.B.Save("still", "works");
        Assert.Equal(["site", "still"], team.B.Names());
    }

    [Fact]
    public void A_remote_with_other_object_names_is_explained()
    {
        using var device = Device.With("vault");
        device.Tool("git", "init", "--bare", "--object-format=sha256", "remote").Succeeds();
        device.Run("remote", "add", "r", "remote").Succeeds();

        device.Run("sync").Exits(6, "--object-format=sha1");
    }

    [FactNeeding("sshd", "ssh", "ssh-keygen")]
    public void Sync_works_over_ssh()
    {
        using var team = new Team("vault");
        using var server = new SshServer(team.B);
        team.B.Run("remote", "rm", "origin").Succeeds();
        team.B.Run("remote", "add", "ssh", server.Url(team.Remote)).Succeeds();
        team.A.Add("from a", "1");
        team.A.Run("sync").Succeeds();
        team.B.Add("from b", "2");

        team.B.Run("sync").Succeeds();

        team.A.Run("sync").Succeeds();
        Assert.All([team.A, team.B], device => Assert.Equal(["from a", "from b", "site"], device.Names()));
    }
}
