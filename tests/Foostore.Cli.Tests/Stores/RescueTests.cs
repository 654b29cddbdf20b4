namespace Foostore.Cli.Tests.Stores;

/// <summary>A backup or a file syncer mixes two states of one folder, and no write is lost.</summary>
public sealed class RescueTests : IDisposable
{
    private const string Verified = "refs/foostore/verified";

    private readonly Device device = new();
    private readonly string mail;

    public RescueTests()
    {
        device.Run("init", "--key-type", "x25519").Succeeds();
        mail = device.AddAndLocate("mail", "first");
    }

    public void Dispose() => device.Dispose();

    [Fact]
    public void Reset_keeps_a_sealed_branch_and_a_rescue_brings_its_entries_back()
    {
        device.Add("both", "first");
        device.Add("doomed", "first");
        var fork = device.Head();
        device.Add("both", "theirs");
        var theirs = device.Head();
        MoveTo(fork);
        device.Add("ours", "new");
        device.Add("mail", "edited");
        device.Add("both", "ours");
        device.Run("rm", "--force", "doomed").Succeeds();
        var ours = device.Head();
        device.Git("update-ref", Verified, theirs);

        device.Run("reset").Exits(0, "refs/foostore/rescue/", "'ours'", "'foostore check --rescue'");
        device.Git("gc", "--quiet", "--prune=now");
        device.Run("check").Exits(0, "'foostore check --rescue'");
        device.Run("check", "--rescue").Exits(0, "deleted or renamed 'doomed'");

        Assert.Equal(["new", "edited", "theirs", "first"], Contents("ours", "mail", "both", "doomed"));
        Assert.Equal("ours", device.Show(CopyOf("both")));
        Assert.Equal(theirs, device.Git("log", "-1", "--format=%P").Text.Trim());
        Assert.NotEmpty(device.Git("for-each-ref", "--contains", ours).Lines);
        Assert.DoesNotContain("rescue", device.Run("check").Succeeds().Error);
    }

    [Fact]
    public void Reset_follows_sealed_commits_below_a_plain_one()
    {
        var verified = device.Head();
        device.Add("pulled", "value");
        device.Git("commit", "--allow-empty", "--message", "plain");
        device.Git("update-ref", Verified, verified);

        device.Run("reset").Succeeds();

        Assert.Equal("value", device.Show("pulled"));
    }

    [Theory]
    [InlineData("refs/heads/master")]
    [InlineData(Verified)]
    public void Neither_reset_nor_rescue_undoes_a_removal(string refOfLateWork)
    {
        AddMember("laptop");
        var (fork, oldPin) = (device.Head(), File.ReadAllBytes(GitPath("foostore/pin")));
        device.Run("member", "rm", "laptop").Succeeds();
        var rotated = device.Head();
        MoveTo(fork);
        File.WriteAllBytes(GitPath("foostore/pin"), oldPin);
        device.Add("late", "value");
        device.Add("mail", "late edit");
        AddMember("friend");
        var late = device.Head();
        MoveTo(rotated);
        device.Git("update-ref", refOfLateWork, late);

        device.Run("reset").Exits(0, "earlier key", "added the member 'friend'");
        device.Run("check", "--rescue").Exits(0, "Look at 'late'");

        Assert.Equal(["value", "first", "late edit"], Contents("late", "mail", CopyOf("mail")));
        Assert.Empty(device.Git("diff", "--name-only", rotated, "HEAD", "--", "keyring.age").Lines);
        Assert.Equal(rotated, device.Git("log", "-1", "--format=%P").Text.Trim());
    }

    [Fact]
    public void A_conflicted_copy_of_the_branch_is_found()
    {
        var fork = device.Head();
        device.Add("theirs", "value");
        var theirs = device.Head();
        MoveTo(fork);
        device.Add("ours", "value");
        File.WriteAllText(GitPath("refs/heads/master (conflicted copy)"), theirs + "\n");

        device.Run("check").Exits(5, "conflicted copy of the vault's branch");
        device.Run("reset").Succeeds();
        device.Run("check", "--rescue").Succeeds();

        Assert.Equal(["mail", "ours", "theirs"], device.Names());
    }

    [Fact]
    public void An_entry_hidden_by_an_older_backup_is_named_and_taken_back()
    {
        device.Tool("cp", "-a", device.Store, "backup").Succeeds();
        device.Add("newer", "value");
        device.Tool("cp", "-af", "backup/.", device.Store).Succeeds();

        Assert.DoesNotContain("Move", device.Run("check").Exits(5, "'newer'", "'foostore check --rescue'").Error);
        device.Run("check", "--rescue").Succeeds();

        Assert.Equal("value", device.Show("newer"));
    }

    [Fact]
    public void A_new_entry_does_not_overwrite_the_hidden_one_of_its_name()
    {
        var before = device.Head();
        var file = device.AddAndLocate("bank", "hidden");
        var bytes = File.ReadAllBytes(file);
        MoveTo(before);
        device.Home.Write(file, bytes);

        device.Add("bank", "fresh");

        device.Run("check").Exits(5, "'bank'");
        device.Run("check", "--rescue").Succeeds();
        Assert.Equal(["fresh", "hidden"], Contents("bank", CopyOf("bank")));
    }

    [Theory]
    [InlineData(" (laptop's conflicted copy).age", false)]
    [InlineData(".sync-conflict-20260101-101010-ABCDEFG.age", true)]
    public void A_conflicted_copy_comes_back_beside_the_entry(string ending, bool isUnderEarlierKey)
    {
        var bytes = File.ReadAllBytes(mail);
        device.Add("mail", "second");
        if (isUnderEarlierKey)
        {
            AddMember("laptop");
            device.Run("member", "rm", "laptop").Succeeds();
        }

        var copy = device.Home.Write(mail[..^".age".Length] + ending, bytes);
        var said = device.Run("check").Exits(5, "'mail'").Error;
        device.Run("check", "--rescue").Succeeds();

        Assert.Equal(isUnderEarlierKey, said.Contains("earlier key", StringComparison.Ordinal));
        Assert.Equal(["second", "first"], Contents("mail", CopyOf("mail")));
        Assert.False(File.Exists(copy));
    }

    [Fact]
    public void Reset_sets_aside_a_version_that_no_commit_holds()
    {
        var fork = device.Head();
        device.Add("mail", "only in the file");
        var bytes = File.ReadAllBytes(mail);
        MoveTo(fork);
        File.WriteAllBytes(mail, bytes);

        device.Run("reset").Exits(0, "a version of 'mail'");
        device.Run("check", "--rescue").Succeeds();

        Assert.Equal(["first", "only in the file"], Contents("mail", CopyOf("mail")));
    }

    [Fact]
    public void What_cannot_be_taken_back_is_left_alone()
    {
        var keyring = Path.Combine(device.Store, "keyring (conflicted copy).age");
        File.Copy(Path.Combine(device.Store, "keyring.age"), keyring);
        Assert.DoesNotContain("Move", device.Run("check").Exits(0, "copy of a keyring").Error);
        var cut = device.Home.Write(mail + ".part", File.ReadAllBytes(mail)[..^1]);
        var head = device.Head();

        Assert.DoesNotContain("Move", device.Run("check", "--rescue").Exits(5, ".age.part", "Keep it").Error);

        Assert.True(File.Exists(keyring) && File.Exists(cut));
        Assert.Equal(head, device.Head());
    }

    [Theory]
    [InlineData("git/.stfolder/x", "Syncthing")]
    [InlineData("git/.dropbox", "Dropbox")]
    public void A_file_syncer_is_warned_of_once(string marker, string program)
    {
        device.Home.Write(".dropbox/settings", "");
        Assert.DoesNotContain("seems to sync", device.Run("check").Succeeds().Error);
        device.Home.Write(marker, "");

        device.Run("check").Exits(0, $"{program} seems to sync");

        Assert.DoesNotContain(program, device.Pipe("x", "add", "two").Succeeds().Error);
    }

    private string GitPath(string name) => Path.Combine(device.Store, ".git", name);

    private string[] Contents(params string[] names) => [.. names.Select(device.Show)];

    private string CopyOf(string name) =>
        device.Names().Single(other => other.StartsWith($"{name}.conflict-", StringComparison.Ordinal));

    private void AddMember(string label)
    {
        using var key = Keys.DeviceKey.Generate(Age.Keys.KeyKind.X25519);
        device.Run("member", "add", label, key.Recipients[0]).Succeeds();
    }

    private void MoveTo(string commit)
    {
        device.Git("reset", "--quiet", "--hard", commit);
        device.Git("update-ref", Verified, commit);
    }
}
