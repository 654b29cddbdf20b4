namespace Foostore.Cli.Tests.Stores;

/// <summary>A store that belongs to an ordinary user, and is used by root or cannot be written.</summary>
public sealed class OwnershipTests
{
    private const string Owner = "65534";

    [TheoryNeeding("setpriv", "root")]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Under_sudo_writes_are_refused_and_reads_leave_nothing_behind(string format)
    {
        using var device = OwnedByAUser(format);
        device.Environment["SUDO_UID"] = Owner;
        var before = Inventory(device);
        string[] writes =
        [
            "add other",
            "rm --force shop",
            "mv shop moved",
            "edit shop",
            "reset",
            "commit",
            "sync",
            "undo",
            "remote add usb /nowhere",
            "safe empty",
            "init --store second",
        ];

        foreach (var write in writes)
        {
            device.Pipe("x", write.Split(' ')).Exits(2, "without sudo", "chown");
        }

        Assert.Equal(["shop"], device.Names());
        Assert.Equal("apple", device.Show("shop"));
        device.Run("status").Succeeds();
        device.Run("check").Succeeds();
        Assert.Equal(before, Inventory(device));
        AsOwner(device, "generate", "other").Succeeds();
    }

    [FactNeeding("setpriv", "root")]
    public void Under_sudo_the_key_is_not_replaced()
    {
        using var device = OwnedByAUser("vault");
        device.Environment["NEW_PIN"] = "another horse 5678";

        device.Run("key", "pin").Exits(2, "without sudo");

        AsOwner(device, "show", "shop").Succeeds();
    }

    [TheoryNeeding("setpriv", "root")]
    [InlineData("vault", ".git/refs/heads", "ls")]
    [InlineData("vault", ".git/foostore/lock", "generate other")]
    [InlineData("classic", ".git/index", "status")]
    public void A_file_that_root_was_left_with_names_chown(string format, string path, string command)
    {
        using var device = OwnedByAUser(format);
        device.Tool("chown", "0:0", Path.Combine(device.Store, path)).Succeeds();
        device.Tool("chmod", "go=", Path.Combine(device.Store, path)).Succeeds();

        AsOwner(device, command.Split(' ')).Exits(3, "chown");
    }

    [TheoryNeeding("setpriv", "root")]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Check_and_status_work_on_a_store_that_cannot_be_written(string format)
    {
        using var device = OwnedByAUser(format);
        device.Home.Write("git/foostoredb/notes.txt", "a stray");
        device.Tool("chmod", "-R", "a-w", device.Store).Succeeds();

        Assert.Contains("notes.txt", AsOwner(device, "status").Succeeds().Text);
        Assert.Contains("1 entry checked: 0 problems", AsOwner(device, "check").Succeeds().Text);
    }

    private static Device OwnedByAUser(string format)
    {
        var device = Device.With(format);
        device.Save("shop", "apple");

        // The checkout may lie where only root can go.
        device.Tool("cp", "-r", Path.GetDirectoryName(Device.Binary)!, ProgramFolder(device)).Succeeds();
        var machine = Path.GetDirectoryName(device.Environment["TMPDIR"])!;
        device.Tool("chown", "-R", $"{Owner}:{Owner}", device.Home.Root, machine).Succeeds();
        return device;
    }

    private static string ProgramFolder(Device device) => Path.Combine(device.Environment["TMPDIR"], "program");

    private static Outcome AsOwner(Device device, params string[] arguments)
    {
        var program = Path.Combine(ProgramFolder(device), Path.GetFileName(Device.Binary));
        return device.Tool("setpriv", ["--reuid", Owner, "--regid", Owner, "--clear-groups", program, .. arguments]);
    }

    private static string[] Inventory(Device device) =>
        device.Tool("find", ".", "-printf", "%p %U %s\\n").Succeeds().Lines;
}
