using System.Text;
using System.Text.Json.Nodes;
using Foostore.Cli.Tests.Fields;
using Foostore.Files;

namespace Foostore.Cli.Tests.Syncing;

public sealed class AutoSyncTests
{
    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Writes_go_out_together_and_one_made_during_a_sync_follows(string format)
    {
        using var device = Device.With(format);
        var remote = new GatedRemote(device);

        device.Pipe("add one\n1\nadd two\n2\n", "shell").Succeeds();
        remote.WaitForCall();
        device.Add("three", "3");
        remote.Open();
        remote.WaitUntilSynced();

        var status = JsonNode.Parse(device.Run("status", "--json").Succeeds().Text)!;
        Assert.Empty(status["uncommitted"]!.AsArray());
        Assert.NotNull(status["remotes"]![0]!["last_sync"]);
        Assert.InRange(remote.Calls.Count(call => call.Contains("receive-pack", StringComparison.Ordinal)), 1, 2);
        Assert.Equal("", device.Run("ls").Succeeds().Error);
    }

    [Fact]
    public void A_remote_that_hangs_holds_up_no_command_and_gets_no_secret_or_way_to_prompt()
    {
        using var device = Device.With("vault");
        var remote = new GatedRemote(device);
        device.Environment["SSH_ASKPASS"] = "/bin/true";
        device.Environment["DISPLAY"] = "unused";

        // The pipe on descriptor 3 must close, or this would not return.
        device.Tool("sh", "-c", "echo x | foostore add one 3>&1").Succeeds();
        remote.WaitForCall();
        var hanging = remote.Caller;
        var environment = File.ReadAllLines(device.Home["environment"]);
        Assert.DoesNotContain(environment, line => line.Contains(Device.Pin, StringComparison.Ordinal));
        Assert.DoesNotContain("DISPLAY=unused", environment);
        string[] expected = ["GIT_ASKPASS=", "GIT_TERMINAL_PROMPT=0", "SSH_ASKPASS_REQUIRE=never"];
        Assert.Empty(expected.Except(environment));

        device.Run("lock").Succeeds();
        Assert.False(IsSyncing(device));
        Programs.WaitUntil(() => HasEnded(hanging), "the transport to end");

        // The next command that has the key takes the work up again, and gives way to a sync in the foreground.
        device.Run("ls").Succeeds();
        remote.WaitForCall(2);
        device.Environment["PASSES"] = "1";
        device.Run("sync").Exits(0, "sent, and up to date");
        remote.WaitUntilSynced();
    }

    [Fact]
    public void A_removal_stops_the_background_sync_before_old_work_leaves()
    {
        using var device = Device.With("vault");
        device.Run("key", "recovery").Succeeds();
        var remote = new GatedRemote(device);
        device.Add("one", "1");
        remote.WaitForCall();

        device.Environment["PASSES"] = "1";
        device.Run("member", "rm", "paper-key").Exits(0, "sent, and up to date");

        remote.WaitUntilSynced();
        Assert.Single(remote.Calls, call => call.Contains("receive-pack", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Warnings_wait_encrypted_for_someone_who_reads_them(string format)
    {
        using var team = new Team(format);
        team.A.Add("site", "password: theirs\n");
        team.A.Add("survivor", "first\n");
        team.A.Run("fullcommit").Succeeds();
        team.B.Run("sync").Succeeds();
        team.A.Pipe("y\n", "rm", "survivor").Succeeds();
        team.A.Add("site", "password: again\n");
        team.A.Run("fullcommit").Succeeds();
        team.B.Add("survivor", "second\n");
        team.B.Configure("auto_sync", true);

        team.B.Add("site", "password: mine\n");
        WaitUntilSynced(team.B, team.Remote);

        var state = Directory.GetFiles(Path.Combine(team.B.Store, ".git/foostore"), "*", SearchOption.AllDirectories);
        Assert.All(state, file => Assert.DoesNotContain("survivor", File.ReadAllText(file, Encoding.Latin1)));
        Assert.Equal("", team.B.Pipe("foostore show si", "complete-line", "fish").Succeeds().Error);
        Assert.Equal("", team.B.Pipe("protocol=https\nhost=a.example\n", "git-credential", "get").Succeeds().Error);
        team.B.Tool("sh", "-c", "foostore ls 2>/dev/null").Succeeds();
        team.B.Run("ls").Exits(0, "Conflict: 'site'", "'survivor' was changed on one device");
        Assert.Equal("", team.B.Run("ls").Succeeds().Error);
    }

    [FactNeeding("tmux")]
    public void An_unlock_fetches_and_only_a_terminal_counts_a_member_as_seen()
    {
        using var team = new Team("vault");
        team.A.Run("key", "recovery").Succeeds();
        team.A.Run("sync").Succeeds();
        team.B.Configure("auto_sync", true);
        var seen = Path.Combine(team.B.Store, ".git/foostore/seen-members");

        team.B.Run("unlock").Succeeds();
        WaitUntilSynced(team.B, team.Remote);
        team.B.Environment.Remove("PIN");
        team.B.Run("status").Exits(0, "added the member 'paper-key'", "unlocked until", "origin: last synced");
        Assert.Single(File.ReadAllLines(seen));

        using var terminal = new Tmux(team.B);
        terminal.Start("foostore ls").WaitForExit();
        Assert.Contains("added the member 'paper-key'", terminal.Screen);
        Assert.Equal(2, File.ReadAllLines(seen).Length);
        terminal.Start("foostore ls; foostore lock").WaitForExit();
        Assert.DoesNotContain("WARN", terminal.Screen);
        team.B.Run("status").Exits(4, "The store is locked", "origin: last synced");
    }

    [Fact]
    public void A_refusal_is_reported_and_being_offline_is_not()
    {
        using var team = new Team("vault");
        var intruder = team.Intruder();
        intruder.Git("commit", "--allow-empty", "-m", "unsealed");
        intruder.Git("push");
        team.B.Run("remote", "add", "stick", team.Hosts["not-mounted"]).Succeeds();
        team.B.Configure("auto_sync", true);

        team.B.Add("new", "x");
        Programs.WaitUntil(() => File.Exists(Path.Combine(team.B.Store, ".git/foostore/synced/stick")), "the sync");
        Programs.WaitUntil(() => !IsSyncing(team.B), "its end");

        Assert.DoesNotContain("stick", team.B.Run("ls").Exits(0, "origin: refused").Error);
        team.B.Run("status").Exits(0, "stick: never synced. The latest try failed", "origin: refused");
    }

    [Fact]
    public void A_shell_on_a_named_store_goes_on_syncing_after_its_agent_has_ended()
    {
        using var device = new Device();
        var store = device.Home[".local/share/foostore/stores/work/store"];
        device.Run("init", "--store", "work").Succeeds();
        device.Run("unlock", "--store", "work").Succeeds();
        device.Tool("git", "init", "--bare", "remote").Succeeds();
        device.Run("remote", "add", "origin", "remote", "--store", "work").Exits(0, "auto_sync");
        device.Environment.Remove("PIN");
        device.Configure("auto_sync", true);
        using var shell = device.Start("--store", "work", "shell");
        shell.StandardInput.WriteLine("add one\n1");
        WaitUntilSynced(device, device.Home["remote"], store);
        var first = Head(device, store);

        device.Run("lock", "--store", "work").Succeeds();
        Programs.Finish(shell, "add two\n2\n"u8.ToArray()).Succeeds();

        Assert.NotEqual(first, Head(device, store));
        WaitUntilSynced(device, device.Home["remote"], store);
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void The_remotes_password_may_be_in_the_store(string format)
    {
        using var host = new GitHost();
        using var device = Device.With(format);
        device.Tool("git", "config", "--global", "credential.helper", "!foostore git-credential").Succeeds();
        device.Run("remote", "add", "origin", host.Url).Succeeds();
        device.Configure("auto_sync", true);

        device.Add("host", $"password: {GitHost.Password}\nusername: alice\nurl: http://{host.Host}\n");

        Programs.WaitUntil(() => host.Git("for-each-ref").Lines.Length > 0 && !IsSyncing(device), "the push");
        Assert.Equal(Head(device, device.Store), host.Git("rev-parse", "--branches").Text);
    }

    [TheoryNeeding("tmux")]
    [InlineData("vault", "not yet on origin")]
    [InlineData("classic", "not committed")]
    public void With_it_off_only_a_terminal_is_reminded_and_once_a_day(string format, string words)
    {
        using var device = Device.With(format);
        device.Run("remote", "add", "origin", "elsewhere").Succeeds();
        device.Add("one", "1");
        Assert.Equal("", device.Run("ls").Succeeds().Error);
        using var terminal = new Tmux(device, columns: 200);

        terminal.Start("foostore ls; foostore ls").WaitForExit();
        Assert.Equal(1, terminal.Screen.AsSpan().Count(words));

        var note = Path.Combine(device.Store, ".git/foostore/schedule/reminded");
        File.SetLastWriteTimeUtc(note, DateTime.UtcNow.AddHours(-25));
        terminal.Start("foostore ls").WaitForExit();
        Assert.Contains(words, terminal.Screen);
    }

    [FactNeeding("tmux")]
    public void The_full_screen_counts_no_member_as_seen_and_prints_what_it_had_to_cut()
    {
        using var team = new Team("vault");
        team.A.Run("key", "recovery").Succeeds();
        team.A.Run("sync").Succeeds();
        team.B.Configure("auto_sync", true);
        using var terminal = new Tmux(team.B, columns: 60, rows: 14);

        // Locked first, so that the end of the command has no key with which to report.
        terminal.Start("foostore ui").WaitFor("Ctrl-O shows all").Press("Enter").WaitFor("L lock");
        terminal.Press("L").WaitFor("Locked.").Press("C-c").WaitForExit();

        Assert.Contains("WARN Another device added the member 'paper-key'", terminal.Screen);
        Assert.Single(File.ReadAllLines(Path.Combine(team.B.Store, ".git/foostore/seen-members")));
    }

    [Fact]
    public void What_was_done_by_hand_to_a_classic_store_is_not_sent()
    {
        using var device = Device.With("classic");
        device.Add("one", "1");
        device.Run("commit").Succeeds();
        var remote = new GatedRemote(device);
        remote.Open();
        var data = device.Git("ls-files", "*.data").Lines.Single();
        File.WriteAllText(Path.Combine(device.Store, data), "plain text");

        device.Add("two", "2");
        remote.WaitUntilSynced();
        Assert.Equal([$" M {data}"], device.Git("status", "--porcelain").Lines);

        var head = Head(device, device.Store);
        device.Git("checkout", data).Succeeds();
        File.WriteAllText(Path.Combine(device.Store, "notes.txt"), "plain text");
        device.Git("add", "notes.txt").Succeeds();
        device.Add("three", "3");
        remote.WaitUntilSynced();
        Assert.Equal(head, Head(device, device.Store));
        device.Run("status").Exits(0, "'notes.txt' is staged, and is no entry");
    }

    [Fact]
    public void Work_that_a_lock_or_a_failed_removal_keeps_back_is_named_and_looking_does_not_send_it()
    {
        using var device = Device.With("vault");
        _ = new GatedRemote(device);
        var permit = Path.Combine(device.Store, ".git/foostore/schedule/permit");
        device.Add("one", "1");

        device.Run("lock").Exits(0, "not yet on origin: locking stopped");
        device.Run("member", "ls").Succeeds();
        device.Run("status").Succeeds();
        Assert.False(File.Exists(permit));

        device.Environment["PASSES"] = "1";
        device.Run("member", "rm", "nobody").Exits(1, "not yet on origin: they were held back");
        Assert.False(File.Exists(permit));
    }

    [Fact]
    public void A_remote_that_is_replaced_during_a_fetch_gets_the_store()
    {
        using var device = Device.With("vault");
        var remote = new GatedRemote(device);
        device.Tool("git", "init", "--bare", "new").Succeeds();
        device.Add("one", "1");
        remote.WaitForCall();
        var hanging = remote.Caller;

        device.Run("remote", "rm", "origin").Succeeds();
        Programs.WaitUntil(() => HasEnded(hanging), "the transport to end");
        device.Run("remote", "add", "origin", device.Home["new"]).Succeeds();
        device.Run("ls").Succeeds();

        WaitUntilSynced(device, device.Home["new"]);
    }

    [Fact]
    public void A_failure_that_a_later_sync_has_mended_is_not_reported()
    {
        using var device = Device.With("vault");
        new GatedRemote(device).Open();
        device.Tool("git", "-C", "remote", "config", "receive.hideRefs", "refs/heads").Succeeds();
        device.Add("one", "1");
        Programs.WaitUntil(() => File.Exists(Path.Combine(device.Store, ".git/foostore/synced/origin")), "the sync");
        Programs.WaitUntil(() => !IsSyncing(device), "its end");
        device.Run("status").Exits(0, "Background sync: origin: failed");

        device.Tool("git", "-C", "remote", "config", "--unset", "receive.hideRefs").Succeeds();
        device.Run("sync").Succeeds();

        Assert.DoesNotContain("WARN", device.Run("status").Succeeds().Error);
    }

    /// <summary>True too while nobody has reaped it.</summary>
    private static bool HasEnded(string process) => !File.Exists($"/proc/{process}/fd/2");

    private static bool IsSyncing(Device device, string? store = null)
    {
        using var free = FileLock.TryTake(Path.Combine(store ?? device.Store, ".git/foostore/schedule/running"));
        return free is null;
    }

    private static string Head(Device device, string repository) =>
        device.Tool("git", "-C", repository, "rev-parse", "--branches").Text;

    private static void WaitUntilSynced(Device device, string remote, string? store = null)
    {
        store ??= device.Store;
        var schedule = Path.Combine(store, ".git/foostore/schedule");
        Programs.WaitUntil(
            () =>
                File.Exists(Path.Combine(schedule, "tried"))
                && !File.Exists(Path.Combine(schedule, "wanted"))
                && !IsSyncing(device, store)
                && Head(device, store) == Head(device, remote),
            "the background sync"
        );
    }

    /// <summary>A remote behind a stand-in for ssh, which notes each call and hangs until the gate is open.</summary>
    private sealed class GatedRemote
    {
        private const string Script = """
            env > ~/environment
            echo "$$ $2" >> ~/calls
            until [ -e ~/gate ] || [ -n "$PASSES" ] || [ ! -d ~ ]; do sleep 0.1; done
            exec sh -c "$2"
            """;

        private readonly Device device;

        public GatedRemote(Device device)
        {
            this.device = device;
            device.Tool("git", "init", "--bare", "remote").Succeeds();
            device.Environment["GIT_SSH_COMMAND"] = $"sh {device.Home.Write("transport", Script)}";
            device.Environment["GIT_SSH_VARIANT"] = "simple";
            device.Run("remote", "add", "origin", $"localhost:{device.Home["remote"]}").Succeeds();
            device.Configure("sync_timeout_seconds", 3600);
            device.Configure("auto_sync", true);
        }

        public string[] Calls => File.Exists(device.Home["calls"]) ? File.ReadAllLines(device.Home["calls"]) : [];

        public string Caller => Calls[^1].Split(' ')[0];

        public void WaitForCall(int count = 1) => Programs.WaitUntil(() => Calls.Length >= count, "a call");

        public void Open() => device.Home.Write("gate", "");

        public void WaitUntilSynced() => AutoSyncTests.WaitUntilSynced(device, device.Home["remote"]);
    }
}
