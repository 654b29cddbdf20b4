namespace Foostore.Cli.Tests.Desktop;

public sealed class ExportTests
{
    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Export_overwrites_nothing_and_shred_takes_the_folders_too(string format)
    {
        using var device = Device.With(format);
        device.Pipe("add a\nzero\nadd a/key.txt\none\nadd b/key.txt\ntwo\n").Succeeds();

        Assert.Equal(device.Run("search", "key").Text, device.Run("export", "key").Succeeds().Text);
        device.Run("pathexport", "^a").Succeeds();
        Assert.Equal(["a-2=zero", "a/key.txt=one", "key-2.txt=two", "key.txt=one"], Exported(device));
        Assert.Equal(
            ["600", "700"],
            device.Tool("find", ".foostore-export", "-printf", @"%m\n").Lines.Distinct().Order()
        );

        device.Run("export", "a/key").Succeeds();
        device.Run("export", "b/key").Exits(2, "--force");
        Assert.Contains("key.txt=one", Exported(device));
        device.Run("export", "b/key", "--force").Succeeds();
        Assert.Contains("key.txt=two", Exported(device));

        device.Run("shred").Exits(0, "4 files");
        Assert.Empty(Directory.GetFileSystemEntries(device.Home[".foostore-export"]));
    }

    [Fact]
    public void Neither_a_name_nor_a_link_leads_out_of_the_export_folder()
    {
        using var device = Device.With("classic");
        device.Add("../up", "one");
        device.Add("link/x", "two");
        Directory.CreateDirectory(device.Home[".foostore-export"]);
        File.CreateSymbolicLink(
            device.Home[".foostore-export/link"],
            Directory.CreateDirectory(device.Home["elsewhere"]).FullName
        );

        device.Run("pathexport", ".", "--force").Exits(2, "in the way");

        Assert.Equal(["__/up=one"], Exported(device));
        Assert.Empty(Directory.GetFiles(device.Home["elsewhere"]));
    }

    [Fact]
    public void Shred_refuses_a_folder_that_is_or_holds_something_precious()
    {
        using var device = Device.With("vault");
        device.Home.Write("documents/letter", "kept");
        File.CreateSymbolicLink(device.Home["alias"], device.Home.Root);
        File.CreateSymbolicLink(device.Home["link"], device.Home["documents"]);
        foreach (
            var (folder, cause) in new[]
            {
                ("~", "home folder"),
                ("~/git", "the store"),
                ("~/alias/git", "the store"),
                ("~/git/foostoredb/entries", "in the store"),
                ("~/.config/foostore", "a key"),
                ("~/link", "is a link"),
            }
        )
        {
            device.Configure("export_dir", folder);
            device.Run("shred").Exits(2, cause);
        }

        device.Configure("export_dir", "~/git");
        device.Run("shred", "--store", "other").Exits(2, "the store");
        device.Configure("export_dir", "~/git/foostoredb/out");
        device.Run("export", ".").Exits(2, "in the store");
        device.Run("ls").Succeeds();
        Assert.True(File.Exists(device.Home["documents/letter"]));
    }

    [Fact]
    public void Without_a_terminal_open_leaves_the_file_to_a_slow_viewer_and_shreds_it_later()
    {
        using var device = Device.With("vault");
        device.Add("papers/pass port.pdf", "scanned page");
        device.Install("xdg-open", """printf %s "$1" > "$HOME/opened" """);

        device.Run("open", "port").Exits(0, "shredded in 60 s");
        var first = File.ReadAllText(device.Home["opened"]);
        Assert.Equal(("pass port.pdf", "scanned page"), (Path.GetFileName(first), File.ReadAllText(first)));

        device.Run("open", "port", "--seconds", "1").Succeeds();
        Programs.WaitUntil(
            () => Directory.GetDirectories(device.Home[".foostore-export"]).Length == 1,
            "the later shredding"
        );

        device.Install("xdg-open", "exit 3");
        device.Run("open", "port").Exits(3, "could not open");
        Assert.Equal([first], device.FilesHolding("scanned page"));
    }

    [FactNeeding("tmux")]
    public void At_a_terminal_open_shreds_on_Enter_and_on_Ctrl_C()
    {
        using var device = Device.With("vault");
        device.Add("scan.pdf", "scanned page");
        device.Install("xdg-open", "true");
        using var terminal = new Tmux(device);
        foreach (var key in new[] { "Enter", "C-c" })
        {
            terminal.Start("foostore open scan").WaitFor("Press Enter");
            Assert.Single(device.FilesHolding("scanned page"));
            Assert.Equal(key == "Enter" ? 0 : 130, terminal.Press(key).WaitForExit());
            Assert.Empty(device.FilesHolding("scanned page"));
        }
    }

    private static string[] Exported(Device device) =>
        [
            .. Directory
                .GetFiles(device.Home[".foostore-export"], "*", SearchOption.AllDirectories)
                .Select(file =>
                    $"{Path.GetRelativePath(device.Home[".foostore-export"], file)}={File.ReadAllText(file)}"
                )
                .Order(StringComparer.Ordinal),
        ];
}
