using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Files;

public sealed class SafeTests
{
    private const UnixFileMode Private = (UnixFileMode)0b110_000_000;
    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_101;

    public static TheoryData<string> Formats => Device.Formats;

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_folder_closes_and_opens_under_another_home_with_its_modes_and_times(string format)
    {
        using var first = Device.With(format);
        var time = new DateTime(2001, 2, 3, 4, 5, 6, DateTimeKind.Utc);
        (string Name, UnixFileMode Mode, int Length)[] files =
        [
            ("docs/key", Private, 0),
            ("docs/sub/run $(x).sh", Runnable, 200_000),
            ("docs/a\nb", Private, 1),
            ("docs/a_b", Private, 2),
        ];
        foreach (var (name, mode, length) in files)
        {
            File.SetUnixFileMode(first.Home.Write(name, Noise.Bytes(length)), mode);
            File.SetLastWriteTimeUtc(first.Home[name], time);
        }

        first.Run("safe", "close", "docs/").Succeeds();
        Assert.False(Path.Exists(first.Home["docs"]));
        Assert.Empty(first.Git("status", "--porcelain").Text);

        using var second = CopyOf(first);
        second.Run("safe", "empty").Succeeds();
        Assert.All(files, file =>
        {
            Assert.Equal(Noise.Bytes(file.Length), File.ReadAllBytes(second.Home[file.Name]));
            Assert.Equal(
                (file.Mode, time),
                (File.GetUnixFileMode(second.Home[file.Name]), File.GetLastWriteTimeUtc(second.Home[file.Name]))
            );
        });

        var head = second.Git("rev-parse", "HEAD").Text;
        second.Run("safe", "fill").Succeeds();
        Assert.Empty(Directory.GetFiles(second.Home["docs"], "*", SearchOption.AllDirectories));
        Assert.Equal(head, second.Git("rev-parse", "HEAD").Text);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void No_order_of_opening_and_closing_loses_an_edit(string format)
    {
        using var device = Device.With(format);
        var path = device.Home.Write("notes.txt", "one");
        device.Run("safe", "close", "notes.txt", "missing").Exits(2, "'missing' does not exist");
        device.Run("safe", "close", "notes.txt").Succeeds();
        device.Run("safe", "close", "notes.txt").Exits(0, "Already closed");
        device.Run("safe", "open", "~/notes.txt").Succeeds();
        device.Run("safe", "open", "notes.txt").Exits(0, "Already open");

        File.WriteAllText(path, "two");
        device.Run("safe", "open", "notes.txt").Exits(2, "has changed");
        Assert.Equal("changed", State(device));
        device.Run("safe", "fill").Succeeds();
        Assert.Equal("two", device.Show("safe/~/notes.txt"));

        File.WriteAllText(path, "a stranger");
        device.Run("safe", "fill").Exits(2, "differs");
        device.Run("safe", "close", "notes.txt").Exits(2, "--force");
        device.Run("safe", "empty").Exits(2, "differs");
        Assert.Equal(("two", "a stranger"), (device.Show("safe/~/notes.txt"), File.ReadAllText(path)));
        device.Run("safe", "close", "notes.txt", "--force").Succeeds();
        Assert.Equal(("closed", "a stranger"), (State(device), device.Show("safe/~/notes.txt")));
    }

    [Fact]
    public void A_stale_open_file_does_not_undo_a_newer_entry()
    {
        using var device = Device.With("vault");
        var path = device.Home.Write("app.conf", "token: old\n");
        device.Run("safe", "close", path).Succeeds();
        device.Run("safe", "open", path).Succeeds();
        device.Run("field", "set", "safe/~/app.conf", "token", "new").Succeeds();

        Assert.Equal("outdated", State(device));
        device.Run("safe", "fill").Succeeds();
        device.Run("safe", "empty").Succeeds();
        Assert.Equal("token: new\n", File.ReadAllText(path));
    }

    [Fact]
    public void Paths_recorded_elsewhere_neither_plant_nor_take_sensitive_files()
    {
        using var first = Device.With("vault");
        first
            .Run(
                "safe",
                "close",
                first.Home.Write(".ssh/authorized_keys", "their key"),
                first.Home.Write(".ssh/id", "bait"),
                first.Home.Write("tax", "bait")
            )
            .Succeeds();
        using var second = CopyOf(first);
        first.Run("safe", "empty").Succeeds();
        second.Home.Write(".ssh/id", "my own key");
        second.Home.Write("tax", "my own return");

        second.Run("safe", "empty").Exits(2, "'~/.ssh/authorized_keys' was not opened");
        second.Run("safe", "fill").Exits(2, "'~/.ssh/id' was not opened on this device", "'~/tax' differs");
        Assert.Equal("my own key", File.ReadAllText(Assert.Single(Directory.GetFiles(second.Home[".ssh"]))));
        Assert.Equal(first.Git("rev-parse", "HEAD").Text, second.Git("rev-parse", "HEAD").Text);

        second.Run("safe", "open", ".ssh/authorized_keys").Succeeds();
        Assert.Equal("their key", File.ReadAllText(second.Home[".ssh/authorized_keys"]));
    }

    [FactNeeding("mkfifo")]
    public void Links_pipes_and_the_key_itself_are_never_closed()
    {
        using var device = Device.With("vault");
        var target = device.Home.Write("target", "stays");
        device.Home.Write(".config/other/token", "goes");
        File.CreateSymbolicLink(device.Home[".config/link"], target);
        device.Tool("mkfifo", ".config/pipe").Succeeds();

        device.Run("safe", "close", ".config/link").Exits(2, "link");
        device.Run("safe", "close", ".config/foostore/identity.age").Exits(2, "own store, key or settings");
        device.Run("safe", "close", ".config", "git").Exits(0, "link or a special file", "belongs to foostore");
        Assert.Equal(["safe/~/.config/other/token"], device.Names());
        Assert.Equal("stays", File.ReadAllText(target));
    }

    [Fact]
    public void A_named_safe_has_its_own_pin_and_is_deleted_only_by_name()
    {
        using var device = new Device();
        device.Run("safe", "delete").Exits(2, "--store");
        device.Environment["FOOSTORE_STORE"] = "travel";
        device.Run("init").Succeeds();
        device.Run("safe", "close", device.Home.Write("a", "a"), device.Home.Write("b", "b")).Succeeds();
        device.Run("safe", "open", "b").Succeeds();

        device.Environment["PIN"] = "another";
        device.Run("safe", "open", "a").Exits(4);
        device.Environment["PIN"] = Device.Pin;
        device.Run("safe", "delete").Exits(2, "1 closed file", "1 open file will stay", "Nothing was deleted");
        device.Pipe("y\n", "safe", "delete").Exits(2);
        device.Pipe("travel\r\n", "safe", "delete").Succeeds();
        Assert.Empty(Directory.GetFileSystemEntries(device.Home[".local/share/foostore/stores"]));
        Assert.Equal("b", File.ReadAllText(Assert.Single(Directory.GetFiles(device.Home.Root))));
    }

    [FactNeeding("samples")]
    public void Files_from_a_sia_safe_open_under_this_home()
    {
        using var device = Device.With("vault");
        var safe = Workspace.Sample("sia", "home", "vaults", "my renamed safe");
        device.Environment["FOOSTORE_FILE_PASSWORD"] = "wrong";
        device.Run("import-from", safe).Exits(4);
        Assert.Empty(device.Names());

        device.Environment["FOOSTORE_FILE_PASSWORD"] = "fake-renamed-password";
        device.Run("import-from", safe, "--into", "old").Succeeds();
        device.Run("safe", "empty").Succeeds();
        Assert.Equal(7, Directory.GetFiles(device.Home["odd"]).Length);
        Assert.Equal(13, new FileInfo(device.Home["odd/line\nbreak.txt"]).Length);
    }

    private static string? State(Device device) =>
        (string?)JsonNode.Parse(device.Run("safe", "ls", "--json").Succeeds().Text)![0]!["state"];

    /// <summary>
    /// Another machine with the same store and key, which remembers nothing of the first one's files.
    /// </summary>
    private static Device CopyOf(Device first)
    {
        var second = new Device();
        second.Home.CopyIn(first.Home.Root, ".");
        Directory.Delete(Path.Combine(second.Store, ".git", "foostore", "safe"), recursive: true);
        return second;
    }
}
