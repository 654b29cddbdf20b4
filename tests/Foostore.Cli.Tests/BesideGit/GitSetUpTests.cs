using Foostore.Cli.Tests.Fields;
using Foostore.Cli.Tests.Syncing;

namespace Foostore.Cli.Tests.BesideGit;

/// <summary>Other people's git: its settings, its variables, and the repositories that it makes.</summary>
public sealed class GitSetUpTests
{
    /// <summary>What a store's own configuration may hold too.</summary>
    private const string Meddling = """
        [hook "spy"]
        event = reference-transaction
        event = post-index-change
        event = pre-push
        command = "touch ~/ran; false"
        [filter "spy"]
        clean = "touch ~/ran; echo"
        required = true
        [core]
        fsmonitor = "touch ~/ran;"
        ignoreStat = true
        preferSymlinkRefs = true
        [feature]
        manyFiles = true
        [remote "origin"]
        mirror = true

        """;

    private const string Breaking = """
        [core]
        autocrlf = a value of a later git
        sharedRepository = world
        [init]
        defaultObjectFormat = sha256
        defaultRefFormat = reftable
        defaultBranch = trunk
        [push]
        pushOption = unknown-to-the-host
        [transfer]
        hideRefs = refs/heads
        [trace2]
        normalTarget = ~/ran

        """;

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void No_setting_or_variable_of_the_users_reaches_the_store(string format)
    {
        using var device = new Device();
        device.Tool("git", "init", "--bare", "remote").Succeeds();
        device.Home.Write("included", Meddling + Breaking.Replace("~", device.Home.Root, StringComparison.Ordinal));
        device.Home.Write(".gitconfig", "[include]\npath = included\n");
        device.Home.Write(".config/git/attributes", "* filter=spy\n");
        device.Environment["GIT_CONFIG_PARAMETERS"] = "'pack.threads=many'";
        device.Environment["GIT_TRACE"] = device.Home["ran"];
        device.Environment["GIT_ATTR_SOURCE"] = "nowhere";
        device.Environment["GIT_REFERENCE_BACKEND"] = "reftable";

        device.Run(format == "classic" ? ["init", "--classic"] : ["init"]).Succeeds();
        device.Run("remote", "add", "origin", "remote").Succeeds();
        WriteSyncAndCheck(device);
        Directory.Delete(device.Store, recursive: true);
        device.Run("clone", "remote").Succeeds();

        Assert.Equal("2", device.Show("a"));
        Assert.False(Path.Exists(device.Home["ran"]));
        var branch = format == "classic" ? "master" : "trunk";
        Assert.Equal($"ref: refs/heads/{branch}\n", File.ReadAllText(Path.Combine(device.Store, ".git/HEAD")));
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Nothing_named_in_the_stores_own_settings_runs(string format)
    {
        using var team = new Team(format);
        File.AppendAllText(Path.Combine(team.A.Store, ".git/config"), Meddling);
        team.A.Home.Write("git/foostoredb/.git/info/attributes", "* filter=spy\n");

        WriteSyncAndCheck(team.A);

        team.B.Run("sync").Succeeds();
        Assert.Equal("2", team.B.Show("a"));
        Assert.False(Path.Exists(team.A.Home["ran"]));
    }

    [Fact]
    public void Transport_and_credentials_apply_and_leave_no_copy()
    {
        using var host = new GitHost();
        using var device = Device.With("vault");
        device.Home.Write(".gitconfig", "[includeIf \"gitdir:~/git/\"]\npath = work\n");
        device.Home.Write(
            "work",
            $$"""
            [url "{{host.Url}}"]
            insteadOf = work:secrets
            [credential]
            helper = "!f() { echo \"username=$(git config own-helper.user)\"; echo \"password=$GIT_TOKEN\"; }; f"
            [own-helper]
            user = alice
            """
        );
        device.Environment["GIT_TOKEN"] = GitHost.Password;
        device.Run("remote", "add", "origin", "work:secrets").Succeeds();
        var runtime = device.Environment["XDG_RUNTIME_DIR"];
        device.Home.Write(Path.Combine(runtime, "foostore-git-killed/config"), "");

        device.Run("sync").Succeeds();

        Assert.Contains(device.Head(), host.Git("for-each-ref").Text);
        Assert.Empty(Directory.GetFileSystemEntries(runtime, "foostore-git-*"));
    }

    [FactNeeding("root")]
    public void Another_users_repository_needs_the_users_safe_directory()
    {
        using var device = Device.With("classic");
        device.Tool("chown", "65534", Path.Combine(device.Store, ".git")).Succeeds();
        device.Tool("chown", "65534", device.Store).Succeeds();
        device.Tool("git", "config", "--file", Path.Combine(device.Store, ".git/config"), "remote.r.url", "/r");
        Assert.DoesNotContain("/r", device.Run("remote", "ls").Text);

        device.Tool("git", "config", "--global", "safe.directory", device.Store).Succeeds();

        Assert.Contains("/r", device.Run("remote", "ls").Text);
    }

    [Fact]
    public void Warnings_from_ssh_do_not_hide_the_cause()
    {
        using var device = Device.With("vault");
        device.Environment["GIT_SSH_COMMAND"] = @"printf 'banner %s\r\n' $(seq 30) >&2; echo No entry. >&2; exit 255;";
        device.Environment["GIT_SSH_VARIANT"] = "ssh";
        device.Run("remote", "add", "origin", "ssh://127.0.0.1/never").Succeeds();

        Assert.DoesNotContain("banner 15", device.Run("sync").Exits(6, "No entry.").Error);
    }

    [Fact]
    public void A_partial_clone_syncs_and_shows_its_history()
    {
        using var team = new Team("vault");
        team.A.Add("site", "second");
        team.A.Run("sync").Succeeds();
        team.A.Tool("git", "-C", team.Remote, "config", "uploadpack.allowFilter", "true").Succeeds();
        Directory.Delete(team.B.Store, recursive: true);
        team.B.Tool("git", "clone", "--filter=blob:none", $"file://{team.Remote}", team.B.Store).Succeeds();
        team.A.Add("new", "1");
        team.A.Run("sync").Succeeds();

        team.B.Run("sync").Succeeds();

        Directory.Move(team.Remote, team.Remote + "-away");
        Assert.Equal("1", team.B.Show("new"));
        team.B.Run("show", "site", "--revision", "HEAD~2").Exits(3, "partial clone");
        Directory.Move(team.Remote + "-away", team.Remote);
        Assert.StartsWith("password: old", team.B.Run("show", "site", "--revision", "HEAD~2").Succeeds().Text);
    }

    [Fact]
    public void What_only_git_can_read_is_not_called_damaged()
    {
        using var device = Device.With("vault");
        device.Add("a", "1");
        var branch = device.Git("symbolic-ref", "HEAD").Lines[0];
        device.Git("-c", "pack.indexVersion=1", "repack", "-adq");
        device.Tool("ln", "-sf", branch, Path.Combine(device.Store, ".git/HEAD")).Succeeds();

        Assert.Equal("1", device.Show("a"));
        device.Run("check").Succeeds();
        device.Tool("env", "PATH=/nowhere", Device.Binary, "show", "a").Exits(3, "without the program 'git'");
    }

    [TheoryNeeding("strace")]
    [InlineData("")]
    [InlineData("file://")]
    public void A_push_to_a_folder_is_flushed(string scheme)
    {
        using var device = Device.With("vault");
        var stick = device.Home["stick.git"];
        device.Tool("git", "init", "--bare", stick).Succeeds();
        device.Run("remote", "add", "origin", scheme + device.Home["stick"]).Succeeds();

        device.Tool("strace", "-f", "-y", "-e", "trace=fsync", "-o", "trace", Device.Binary, "sync").Succeeds();

        var flushed = File.ReadAllText(device.Home["trace"]);
        Assert.Contains($"<{stick}/objects/", flushed);
        Assert.Matches($@"<{stick}/refs/heads/\w+\.lock>", flushed);
        Assert.Contains($"<{stick}/refs/heads>", flushed);
    }

    private static void WriteSyncAndCheck(Device device)
    {
        device.Save("a", "1");
        device.Save("a", "2");
        device.Run("sync").Succeeds();
        device.Run("reset").Succeeds();
        device.Run("check").Succeeds();
    }
}
