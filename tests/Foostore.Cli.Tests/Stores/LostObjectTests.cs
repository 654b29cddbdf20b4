namespace Foostore.Cli.Tests.Stores;

/// <summary>Git loses objects, as to a prune beside a write or to a power cut.</summary>
public sealed class LostObjectTests
{
    [Theory]
    [InlineData("classic", false)]
    [InlineData("vault", false)]
    [InlineData("vault", true)]
    public void Reset_makes_every_blob_and_tree_again(string format, bool isEmptiedAndUnindexed)
    {
        using var device = Device.With(format);
        device.Save("web/mail", "value");
        device.Home.Write("git/foostoredb/notes.txt", "a stray");
        var head = device.Head();
        foreach (var id in device.Git("rev-list", "--objects", "--no-object-names", "-1", "HEAD").Lines.Skip(1))
        {
            File.Delete(PathOf(device, id));
            if (isEmptiedAndUnindexed)
            {
                File.WriteAllBytes(PathOf(device, id), []);
                File.Delete(Path.Combine(device.Store, ".git/index"));
            }
        }

        device.Run("reset").Exits(0, "made again");

        Assert.Equal(["web/mail"], device.Names());
        Assert.Equal(head, device.Head());
        device.Run("check").Succeeds();
    }

    [Fact]
    public void The_entry_of_a_lost_commit_can_be_taken_back()
    {
        using var device = Device.With("vault");
        device.Add("old", "1");
        device.Add("new", "2");
        File.Delete(PathOf(device, device.Head()));

        device.Run("reset").Exits(0, "lost the last verified commit", "'new'");
        device.Run("check", "--rescue").Succeeds();

        Assert.Equal(("1", "2"), (device.Show("old"), device.Show("new")));
    }

    [Fact]
    public void Reset_changes_nothing_where_no_good_copy_is_left()
    {
        using var device = Device.With("vault");
        var file = device.AddAndLocate("mail", "value");
        File.Delete(PathOf(device, device.Git("hash-object", file).Text.Trim()));
        File.AppendAllText(file, "rot");
        var before = device.WorkFiles();

        device.Run("reset").Exits(5, Path.GetFileName(file), "no good copy");

        Assert.Equal(before, device.WorkFiles());
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void A_write_beside_a_gc_survives_the_pruning_of_its_loose_objects(string format)
    {
        using var device = Device.With(format);
        device.Save("old", "1");
        var objects = Path.Combine(device.Store, ".git/objects");
        var before = Directory.GetFiles(objects, "*", SearchOption.AllDirectories);
        device.Home.Write("git/foostoredb/.git/gc.pid", "1 elsewhere");
        device.Add("new", "2");

        var loose = Directory
            .GetFiles(objects, "*", SearchOption.AllDirectories)
            .Except(before)
            .Where(path => !path.Contains("/pack/", StringComparison.Ordinal))
            .ToList();
        loose.ForEach(File.Delete);

        Assert.NotEmpty(loose);
        device.Run("check").Succeeds();
    }

    private static string PathOf(Device device, string id) =>
        Path.Combine(device.Store, ".git/objects", id[..2], id[2..]);
}
