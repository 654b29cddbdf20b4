namespace Foostore.Cli.Tests.Syncing;

public sealed class RefusedPushTests
{
    private const string SizeLimit = """
        #!/bin/sh
        echo tried >> tries
        read -r old new ref
        largest=$(git rev-list --objects --no-object-names "$new" | git cat-file --batch-check='%(objectsize)' | sort -n | tail -n 1)
        [ "$largest" -lt 500000 ] || { echo "This host takes no large files." >&2; exit 1; }
        """;

    public static TheoryData<string> Formats => Device.Formats;

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_the_host_refuses_is_left_out_by_the_command_that_sync_names(string format)
    {
        using var team = WithSizeLimit(format);
        team.A.Save("note", "first");
        team.A.Save("my film", "a small version");
        team.A.Save("my film", new string('x', 600_000));
        team.A.Save("note", "second");

        team.A.Run("sync").Exits(6, "This host takes no large files.", "'my film'", "foostore delete");
        Assert.Single(File.ReadAllLines(Path.Combine(team.Remote, "tries")));
        team.A.Run("sync", "--leave-out", "my film").Exits(2, "nothing was left out");
        team.A.Run("rm", "--force", "my film").Succeeds();
        var advice = team
            .A.Run("fullcommit")
            .Exits(6)
            .Error.Split('\n')
            .Single(line => line.StartsWith("  foostore", StringComparison.Ordinal));
        team.A.Tool("sh", "-c", advice).Exits(0, "origin: sent");

        team.B.Run("sync").Succeeds();
        Assert.Equal(["note", "site"], team.B.Names());
        team.B.Run("restore", "note").Succeeds();
        Assert.Equal("first", team.B.Show("note"));
        team.B.Run("restore", "my film").Succeeds();
        Assert.Equal("a small version", team.B.Show("my film"));
        team.A.Run("check").Succeeds();
    }

    [Fact]
    public void A_file_that_another_remote_has_is_never_taken_out()
    {
        using var team = WithSizeLimit("vault");
        team.AddRemote("roomy");
        team.A.Save("film", new string('x', 600_000));
        team.A.Run("sync").Exits(6, "roomy: sent");
        team.A.Run("rm", "--force", "film").Succeeds();

        team.A.Run("sync").Exits(6, "another remote has the file");

        team.A.Run("sync", "--leave-out", "film").Exits(2);
    }

    [Fact]
    public void Damage_on_this_side_brings_no_advice_to_overwrite_the_remote()
    {
        using var team = new Team("vault");
        team.B.Add("site", "from b");
        team.B.Run("sync").Succeeds();
        var blob = team
            .A.Git(
                "rev-parse",
                "HEAD:"
                    + Path.GetRelativePath(team.A.Store, Path.Combine(team.A.Store, team.A.AddAndLocate("mine", "1")))
            )
            .Text.Trim();
        team.B.Add("mine", "2");
        team.B.Run("sync").Succeeds();
        File.Delete(Path.Combine(team.A.Store, ".git/objects", blob[..2], blob[2..]));

        var failure = team.A.Run("sync").Exits(5, blob);

        Assert.DoesNotContain("--force", failure.Error);
    }

    private static Team WithSizeLimit(string format)
    {
        var team = new Team(format);
        var hook = team.Hosts.Write("origin/hooks/pre-receive", SizeLimit + "\n");
        File.SetUnixFileMode(hook, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return team;
    }
}
