namespace Foostore.Cli.Tests.Stores;

/// <summary>
/// A writer that is killed, or runs out of disk, leaves the old state or the new one, and needs no repair.
/// </summary>
public sealed class CrashTests
{
    private const string NewPin = "quite another PIN 5678";

    [TheoryNeeding("strace")]
    [InlineData("vault", 35, "import files/1 new.txt")]
    [InlineData("vault", 30, "import files/large kept.txt force")]
    [InlineData("vault", 25, "rm --force dir/")]
    [InlineData("vault", 30, "mv dir/ moved/")]
    [InlineData("vault", 35, "import_r files bulk")]
    [InlineData("vault", 15, "undo")]
    [InlineData("classic", 15, "mv dir/ moved/")]
    [InlineData("classic", 15, "import_r files bulk")]
    public void A_killed_write_happened_whole_or_not_at_all(string format, int kills, string command)
    {
        using var device = Prepared(format);
        var before = State(device);
        using var faults = new Faults(device, command.Split(' '));
        var after = State(device);
        var random = new Random(kills + command.Length);
        var seen = new HashSet<string>();
        for (var kill = 0; kill < kills; kill++)
        {
            var wasAcknowledged = faults.Kill(random).ExitCode == 0;

            // Sometimes a reader comes first, sometimes a writer.
            var state = kill % 2 == 0 ? State(device) : null;
            device.Add("next", "");
            seen.Add(state ??= State(device));
            Assert.Contains(state, wasAcknowledged ? [after] : new[] { before, after });
            Assert.Equal(state, State(device));
            device.Run("check").Succeeds();
        }

        Assert.Equal(2, seen.Count);
    }

    [FactNeeding("strace")]
    public void A_killed_upgrade_can_be_run_again()
    {
        using var device = Prepared("classic");
        var entries = State(device);
        using var faults = new Faults(device, "upgrade", "--to", "vault");
        var random = new Random(6);
        for (var kill = 0; kill < 30; kill++)
        {
            faults.Kill(random);

            Assert.Equal(entries, State(device));
            var again = device.Run("upgrade", "--to", "vault");
            Assert.True(
                again.ExitCode == 0 || again.Error.Contains("already a vault", StringComparison.Ordinal),
                again.Error
            );
            Assert.Equal(entries, State(device));
        }
    }

    [FactNeeding("strace")]
    public void A_killed_change_of_PIN_leaves_one_that_works()
    {
        using var device = Prepared("vault");
        device.Environment["NEW_PIN"] = NewPin;
        using var faults = new Faults(device, "key", "pin");
        var random = new Random(7);
        for (var kill = 0; kill < 15; kill++)
        {
            var wasAcknowledged = faults.Kill(random).ExitCode == 0;

            var exits = new[] { Device.Pin, NewPin }
                .Select(pin => device.Tool("env", $"PIN={pin}", "foostore", "show", "kept.txt").ExitCode)
                .ToArray();
            Assert.True(exits is [4, 0] || (exits is [0, 4] && !wasAcknowledged), string.Join(' ', exits));
        }
    }

    [FactNeeding("strace")]
    public void A_killed_first_write_can_be_run_again()
    {
        using var device = new Device();
        using var faults = new Faults(device, "add", "--raw", "first");
        var random = new Random(8);
        for (var kill = 0; kill < 15; kill++)
        {
            faults.Kill(random);

            device.Add("first", "1");
            device.Run("check").Succeeds();
        }
    }

    [TheoryNeeding("root", "mount")]
    [InlineData("classic")]
    [InlineData("vault")]
    public void A_full_disk_refuses_the_write_and_loses_nothing(string format)
    {
        using var device = new Device();
        Directory.CreateDirectory(device.Home["git"]);
        device.Tool("mount", "-t", "tmpfs", "-o", "size=4m", "tmpfs", "git").Succeeds();
        try
        {
            device.Run(format == "classic" ? ["init", "--classic"] : ["init"]).Succeeds();
            device.Add("counter", "none");
            var (value, exits) = ("none", new HashSet<int>());
            for (var freePages = 0; freePages < 16; freePages++)
            {
                device.Tool("sh", "-c", $"cat /dev/zero > git/filler; truncate -s -{freePages * 4096} git/filler");
                var exit = device.Pipe($"{freePages}", "add", "--force", "counter").ExitCode;
                var now = device.Show("counter");
                Assert.Contains(now, exit == 0 ? [$"{freePages}"] : new[] { value, $"{freePages}" });
                File.Delete(device.Home["git/filler"]);
                exits.Add(exit);
                device.Add("counter", value = $"after {freePages}");
                device.Run("check").Succeeds();
            }

            Assert.Equal([0, 3], exits.Order());
        }
        finally
        {
            device.Tool("umount", "--lazy", "git").Succeeds();
        }
    }

    private static Device Prepared(string format)
    {
        var device = Device.With(format);
        Array.ForEach(["kept.txt", "dir/a", "dir/b"], name => device.Add(name, $"value of {name}"));
        Assert.All(Enumerable.Range(1, 60), number => device.Home.Write($"files/{number}", $"file {number}"));
        device.Home.Write("files/large", "large\n" + new string('\n', 100_000));
        return device;
    }

    private static string State(Device device) => device.Run("grep", ".").Succeeds().Text;
}
