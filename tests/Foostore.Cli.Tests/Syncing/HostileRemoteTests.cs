using Foostore.Cli.Tests.Stores;

namespace Foostore.Cli.Tests.Syncing;

/// <summary>The host, or anyone else who can push, has no key.</summary>
public sealed class HostileRemoteTests : IDisposable
{
    private readonly Team team = new("vault", "first");

    public HostileRemoteTests()
    {
        team.A.Add("site", "second");
        team.A.Run("sync").Succeeds();
    }

    public void Dispose() => team.Dispose();

    [TheoryNeeding("age")]
    [InlineData("deleted a file")]
    [InlineData("put back an old file")]
    [InlineData("reissued an old commit")]
    [InlineData("replaced the keyring")]
    public void A_tampered_remote_is_refused_and_the_printed_repair_works(string tampering)
    {
        var intruder = team.Intruder();
        if (tampering == "replaced the keyring")
        {
            Forgery.ReplaceKeyring(team.A, intruder.Store);
        }
        else
        {
            intruder.Git(
                tampering == "deleted a file" ? ["rm", "-r", "entries"] : ["checkout", "HEAD~1", "--", "entries"]
            );
        }

        intruder.Git(
            tampering == "reissued an old commit"
                ? ["commit", "--reuse-message=HEAD~1"]
                : ["commit", "--all", "--message", "x"]
        );
        intruder.Git("push");
        var before = (team.A.Head(), team.A.WorkFiles());

        var refusal = team.A.Run("sync").Exits(5, "origin: refused");
        team.A.Pipe("y\n", "sync", "--accept", "origin").Exits(5);
        var newcomer = team.NewDevice();
        newcomer.Home.Write(newcomer.IdentityFile(), File.ReadAllBytes(team.A.IdentityFile()));
        newcomer.Run("clone", team.Remote).Exits(5, "Nothing was cloned");

        Assert.False(Directory.Exists(newcomer.Store));
        Assert.Equal(before.Item1, team.A.Head());
        Assert.Equal(before.Item2, team.A.WorkFiles());
        team.A.Tool(
                "sh",
                "-c",
                refusal.Error.Split('\n').Single(line => line.StartsWith("  git ", StringComparison.Ordinal))
            )
            .Succeeds();
        Array.ForEach([team.A, team.B], device => device.Run("sync").Succeeds());
        Assert.Equal("second", team.B.Show("site"));
    }

    [Fact]
    public void A_remote_that_went_back_is_reported_and_brought_forward()
    {
        team.A.Tool("git", "-C", team.Remote, "update-ref", "HEAD", "HEAD~1").Succeeds();

        team.A.Run("sync").Exits(0, "origin: it went back");

        Assert.Equal(team.A.Head(), team.HeadOf(team.Remote));
        Assert.DoesNotContain("went back", team.A.Run("sync").Error);
    }

    [Fact]
    public void The_fingerprint_rules_out_a_substitute_vault()
    {
        var fingerprint = team.A.Run("status").Lines[0].Split(' ')[^1];
        var host = team.NewDevice();
        host.Run("init", "--key-type", "x25519").Succeeds();
        host.Run("member", "add", "victim", team.A.Run("key", "show").Text.Trim()).Succeeds();
        Directory.Delete(team.B.Store, recursive: true);

        team.B.Run("clone", host.Store, "--fingerprint", fingerprint).Exits(5, "fingerprint");
        team.B.Run("clone", team.Remote, "--fingerprint", fingerprint.ToUpperInvariant()).Exits(0, "matches");

        team.B.Run("remote", "add", "substitute", host.Store).Succeeds();
        team.B.Run("sync").Exits(5, "substitute: refused");
    }
}
