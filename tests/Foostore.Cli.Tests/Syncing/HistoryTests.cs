using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Syncing;

public sealed class HistoryTests
{
    public static TheoryData<string> Formats => Device.Formats;

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_entry_is_followed_across_a_rename_and_a_rotation(string format)
    {
        using var device = Device.With(format);
        device.Save("old", "one");
        device.Save("unrelated", "x");
        device.Save("old", "two");
        device.Run("mv", "old", "new").Succeeds();
        device.Run("commit").Succeeds();
        if (format == "vault")
        {
            device.Run("key", "recovery").Succeeds();
            device.Run("member", "rm", "paper-key").Succeeds();
        }

        device.Save("new", "three");

        Assert.Equal(
            ["changed new", "renamed old -> new", "changed old", "added   old"],
            device.Run("log", "new").Succeeds().Lines.Select(line => line[30..])
        );
        var revisions = JsonNode
            .Parse(device.Run("log", "new", "--json").Text)!
            .AsArray()
            .Select(item => (string)item!["revision"]!)
            .ToList();
        Assert.Equal(
            ["three", "two", "two", "one"],
            revisions.Select(revision => device.Run("show", "new", "--revision", revision[..8]).Succeeds().Text)
        );
        Assert.Equal(format == "vault" ? 8 : 5, device.Run("log").Lines.Length);
        device.Run("show", "new", "--revision", "nonsense").Exits(2, "foostore log");
        device.Run("show", "unrelated", "--revision", revisions[3]).Exits(1);
        device.Run("restore", "new").Succeeds();
        Assert.Equal("two", device.Show("new"));
        device.Run("restore", "new", "--revision", revisions[3]).Succeeds();
        Assert.Equal("one", device.Show("new"));
        Assert.Equal(6, device.Run("log", "new").Lines.Length);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_deletion_can_be_restored_or_undone(string format)
    {
        using var device = Device.With(format);
        device.Run("undo").Exits(1);
        device.Save("a", "1");
        device.Save("b", "2");
        device.Run("restore", "a").Exits(1, "no earlier version");
        device.Run("rm", "--force", ".").Succeeds();
        device.Run("undo").Exits(0, "Undid: deleted a", "Undid: deleted b");
        Assert.Equal(["1", "2"], device.Names().Select(device.Show));

        device.Run("undo").Succeeds();
        device.Run("restore", "b").Succeeds();
        Assert.Equal(["b"], device.Names());
        device.Run("check").Succeeds();
    }

    [Fact]
    public void A_revision_that_no_seal_vouches_for_is_refused()
    {
        using var device = Device.With("vault");
        device.Add("a", "1");
        var loose = device.Git("commit-tree", "HEAD^{tree}", "-m", "x").Text.Trim();

        device.Run("show", "a", "--revision", loose).Exits(2);
    }

    [Fact]
    public void Everyday_writes_get_the_repository_packed()
    {
        using var device = Device.With("vault");
        var fillers = Enumerable
            .Range(0, 8000)
            .Select(number => $"{number}")
            .Where(text =>
                Git.Objects.ObjectHasher.IdOf(
                    Git.Objects.ObjectKind.Blob,
                    System.Text.Encoding.ASCII.GetBytes(text)
                ).FirstByte == 0x17
            )
            .Take(8);
        device.Git(["hash-object", "-w", .. fillers.Select(text => device.Home.Write(text, text))]);

        device.Add("a", "1");

        Programs.WaitUntil(
            () => device.Git("count-objects").Text.StartsWith("0 objects", StringComparison.Ordinal),
            "the repack"
        );
        Programs.WaitUntil(
            () => device.Tool("sh", "-c", $"ls -l /proc/*/cwd | grep -q {device.Store}").ExitCode != 0,
            "git to end"
        );
        Assert.Equal("1", device.Show("a"));
    }
}
