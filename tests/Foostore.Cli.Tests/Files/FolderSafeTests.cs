using System.Text.Json.Nodes;
using Foostore.Cli.Tests.Manual;
using Foostore.Cli.Tests.Stores;

namespace Foostore.Cli.Tests.Files;

/// <summary>Safes of their own, which <c>safe init</c> makes.</summary>
public sealed class FolderSafeTests : IDisposable
{
    private const string Portable = "portable";
    private const string InPlace = "in-place";
    private const string Hidden = "box/.foostore-safe";
    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_000;

    private readonly Device device = new();

    public static TheoryData<string> Kinds => [Portable, InPlace];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_safe_opens_after_git_has_taken_it_to_another_machine(string kind)
    {
        var time = new DateTime(2001, 2, 3, 4, 5, 6, DateTimeKind.Utc);
        var script = device.Home.Write("box/sub/run $(x).sh", Noise.Bytes(200_000));
        File.SetUnixFileMode(script, Runnable);
        File.SetLastWriteTimeUtc(script, time);
        device.Home.Write("box/.env", "");
        device.Tool("git", "init", "-q", "box").Succeeds();
        Init(kind).Exits(0, "git work tree");

        In("box/sub", "safe close ..").Exits(0, "belongs to git");
        Assert.Equal(kind == InPlace ? [".env.age", "sub/run $(x).sh.age"] : [], VisibleFiles());
        Assert.False(Path.Exists(device.Store));

        using var other = new Device();
        device
            .Tool("sh", "-ec", "cd box; git add -A; git -c user.name=x -c user.email=x@localhost commit -qm x")
            .Succeeds();
        other.Tool("git", "clone", "-q", device.Home["box"], "moved").Succeeds();
        other.Run("safe", "empty", "moved").Succeeds();
        script = other.Home["moved/sub/run $(x).sh"];
        Assert.Equal(Noise.Bytes(200_000), File.ReadAllBytes(script));
        Assert.Equal((Runnable, time), (File.GetUnixFileMode(script), File.GetLastWriteTimeUtc(script)));
        other.Environment["PIN"] = "wrong";
        other.Run("safe", "ls", "moved").Exits(4);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_edit_survives_a_move_and_no_version_is_lost(string kind)
    {
        Init(kind);
        device.Home.Write("box/a", "one");
        device.Run("safe", "close", "box/a").Succeeds();
        device.Tool("cp", "-a", "box", "backup").Succeeds();
        device.Run("safe", "open", "box/a").Succeeds();
        device.Home.Write("box/a", "two");
        Directory.Move(device.Home["box"], device.Home["moved"]);

        Assert.Equal(["a changed"], States("moved"));
        device.Run("safe", "open", "moved").Exits(2, "has changed");
        In("moved", "safe fill").Succeeds();
        var earlier = Assert.Single(
            Directory.GetFiles(device.Home["moved/.foostore-safe/earlier"], "*", SearchOption.AllDirectories)
        );
        device.Environment["FOOSTORE_FILE_PASSWORD"] = Device.Pin;
        var content = device.Run("decrypt", earlier, "-i", "moved/.foostore-safe/identity.age").Succeeds().Lines[^1];
        Assert.Equal("one", content);

        // An old backup put over an open safe must not cost the newer file.
        In("moved", "safe empty").Succeeds();
        device.Tool("cp", "-a", "backup/.", "moved").Succeeds();
        In("moved", "safe fill").Exits(2, "differs");
        Assert.Equal("two", File.ReadAllText(device.Home["moved/a"]));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Fill_says_when_it_leaves_a_file_readable(string kind)
    {
        Init(kind);
        device.Home.Write("box/sub/a", "one");
        device.Run("safe", "close", "box").Succeeds();
        Assert.DoesNotContain("Not all", device.Run("safe", "fill", "box").Succeeds().Error, StringComparison.Ordinal);

        device.Home.Write("box/sub/.a.swp", "one");
        device.Run("safe", "fill", "box").Exits(0, "Not all", "'sub/.a.swp'");
    }

    [Fact]
    public void The_PIN_opens_the_key_for_decrypt_however_its_letters_are_composed()
    {
        device.Environment["PIN"] = device.Environment["FOOSTORE_FILE_PASSWORD"] = "cafe\u0301 by the old mill";
        Init(InPlace);
        device.Home.Write("box/a", "one");
        device.Run("safe", "close", "box").Succeeds();

        Assert.Equal("one", device.Run("decrypt", "box/a.age", "-i", $"{Hidden}/identity.age").Succeeds().Text);
    }

    [Fact]
    public void A_command_stays_within_one_safe()
    {
        Init(Portable, "box/inner");
        Init(InPlace);
        string[] files = ["box/a", "box/inner/b", "outside/c"];
        Array.ForEach(files, file => device.Home.Write(file, file));
        File.CreateSymbolicLink(device.Home["box/link"], device.Home["outside"]);

        In("box", "safe close a ../outside/c").Exits(2, "outside the safe");
        device.Run("safe", "close", "box/a", "box/inner/b").Exits(2, "outside the safe");
        device.Run("safe", "close", "box/link/c").Exits(2, "outside the safe");
        device.Run("safe", "close", $"{Hidden}/identity.age").Exits(2, "own store, key");
        device.Run("safe", "init", "box/new").Exits(2, "lies in the safe");
        device.Run("safe", "init", ".").Exits(2, "home folder");
        Assert.All(files, file => Assert.True(File.Exists(device.Home[file])));

        device.Run("safe", "close", "box").Exits(0, "a safe of its own", "link");
        Assert.Equal(["a closed"], States("box"));
        Directory.Move(device.Home["box"], device.Home["outside/box"]);
        device.Run("safe", "close", "outside").Exits(0, "a safe of its own");
        Assert.True(File.Exists(device.Home["outside/box/a.age"]));
    }

    [Fact]
    public void Names_that_end_in_age_never_collide()
    {
        Init(InPlace);
        device.Home.Write("box/a", "plain");
        device.Home.Write("box/a.age", "somebody's own");

        device.Run("safe", "close", "--force", "box").Exits(2, "'a.age' is another file");
        device.Run("safe", "close", "--force", "box").Exits(2, "'a.age' is another file");
        File.Move(device.Home["box/a"], device.Home["box/b"]);
        device.Run("safe", "close", "box/b").Succeeds();
        device.Run("safe", "close", "box/b.age").Exits(0, "Already closed: b");

        File.Move(device.Home["box/b.age"], device.Home["box/a.age"]);
        device.Run("safe", "open", "--force", "box/a.age.age").Exits(2, "in its way");
        File.Move(device.Home["box/a.age"], device.Home["box/c.age"]);
        device.Run("safe", "open", "box/c.age", "box/a.age.age").Succeeds();
        Assert.Equal("plain", File.ReadAllText(device.Home["box/c"]));
        Assert.Equal("somebody's own", File.ReadAllText(device.Home["box/a.age"]));
    }

    [FactNeeding("age")]
    public void Age_reads_a_file_closed_in_place_and_damage_is_named()
    {
        device.Run("safe", "init", "box", "--in-place", "--key-type", "x25519").Succeeds();
        device.Home.Write("box/a", Noise.Bytes(100_000));
        device.Run("safe", "close", "box").Succeeds();
        device.Environment["FOOSTORE_FILE_PASSWORD"] = Device.Pin;
        device.Run("decrypt", $"{Hidden}/identity.age", "-o", "key").Succeeds();
        Assert.Equal(Noise.Bytes(100_000), device.Tool("age", "-d", "-i", "key", "box/a.age").Succeeds().Bytes);

        var closed = File.ReadAllBytes(device.Home["box/a.age"]);
        device.Home.Write("box/a.age", closed[..^1]);
        device.Home.Write("box/b.age", closed[..60]);
        device.Run("safe", "empty", "box").Exits(5, "'a' is damaged", "b.age' is damaged");
        Assert.Equal(["a.age", "b.age"], VisibleFiles());
    }

    [Fact]
    public void A_safe_from_someone_else_takes_no_file_and_writes_through_no_link()
    {
        Init(Portable);
        device.Home.Write("box/sub/a", "theirs");
        device.Run("safe", "close", "box").Succeeds();
        var outside = Directory.CreateDirectory(device.Home["outside"]).FullName;
        File.CreateSymbolicLink(device.Home["box/sub"], outside);
        device.Run("safe", "empty", "box").Exits(2, "nothing may be written");
        File.CreateSymbolicLink(device.Home[$"{Hidden}/opened"], outside);
        device.Run("safe", "empty", "box").Exits(2, "a link");
        Assert.Empty(Directory.GetFileSystemEntries(outside));

        File.Delete(device.Home[$"{Hidden}/opened"]);
        device.Run("key", "new", "--no-pin").Succeeds();
        File.Copy(device.Home[".config/foostore/identity.age"], device.Home[$"{Hidden}/identity.age"], overwrite: true);
        device.Home.Write("box/mine", "secret");
        device.Run("safe", "close", "box/mine").Exits(2, "not under a PIN");
        Assert.True(File.Exists(device.Home["box/mine"]));
    }

    [FactNeeding("root")]
    public void Another_users_safe_is_refused_and_passed_over_in_a_common_folder()
    {
        Init(Portable);
        device.Home.Write("box/work/mine", "secret");
        device.Tool("chown", "-R", "12345", Hidden).Succeeds();
        In("box/work", "safe close mine").Exits(2, "another user");

        device.Tool("chmod", "1777", "box").Succeeds();
        In("box/work", "safe close mine").Exits(0, "Passed over", "Now closed: ~/box/work/mine");
    }

    [Fact]
    public void The_agent_follows_a_moved_safe_and_lock_ends_it()
    {
        Init(Portable);
        device.Environment["NEW_PIN"] = "another long pin 9876";
        device.Run("safe", "pin", "box").Succeeds();
        device.Environment.Remove("PIN");
        device.Configure("pin_cmd", "echo another long pin 9876");
        device.Run("safe", "ls", "box").Succeeds();
        device.Configure("pin_cmd", "false");
        Directory.Move(device.Home["box"], device.Home["moved"]);

        device.Run("safe", "ls", "moved").Succeeds();
        device.Run("lock").Exits(0, "Locked.");
        device.Run("safe", "ls", "moved").Exits(4);
    }

    [TheoryNeeding("strace")]
    [MemberData(nameof(Kinds))]
    public void A_kill_while_closing_loses_nothing_and_the_next_run_leaves_no_plaintext(string kind)
    {
        Init(kind);
        device.Home.Write("box/old", "first");
        device.Run("safe", "close", "box").Succeeds();
        device.Run("safe", "empty", "box").Succeeds();
        string[] names = ["box/old", "box/sub/new"];
        Array.ForEach(names, name => device.Home.Write(name, $"secret {name}"));
        using var faults = new Faults(device, "safe", "close", "box");
        var random = new Random(17);
        for (var round = 0; round < 8; round++)
        {
            faults.Kill(random);
            device.Run("safe", "close", "box").Succeeds();
            device.Tool("grep", "-rq", "secret box", "box").Exits(1);
            device.Run("safe", "empty", "box").Succeeds();
            Assert.All(names, name => Assert.Equal($"secret {name}", File.ReadAllText(device.Home[name])));
        }
    }

    [Fact]
    public void The_examples_in_the_manual_work()
    {
        using var transcript = new Transcript();

        Assert.InRange(transcript.Play("docs/files.md"), 15, 30);
        Assert.InRange(transcript.Play("docs/fields.md"), 8, 20);
    }

    public void Dispose() => device.Dispose();

    private Outcome Init(string kind, string folder = "box") =>
        device.Run(["safe", "init", folder, .. kind == InPlace ? ["--in-place"] : Array.Empty<string>()]).Succeeds();

    private Outcome In(string folder, string command) => device.Tool("sh", "-c", $"cd {folder} && foostore {command}");

    private string[] States(string folder) =>
        [
            .. JsonNode
                .Parse(device.Run("safe", "ls", folder, "--json").Succeeds().Text)!
                .AsArray()
                .Select(row => $"{row!["path"]} {row["state"]}"),
        ];

    private string[] VisibleFiles() =>
        [
            .. Directory
                .GetFiles(device.Home["box"], "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(device.Home["box"], path))
                .Where(path => path.Split('/')[0] is not (".git" or ".foostore-safe"))
                .Order(StringComparer.Ordinal),
        ];
}
