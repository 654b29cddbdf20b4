using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Entries;

/// <summary>The commands on entries, alike for both formats.</summary>
public sealed class EntryCommandTests
{
    public static TheoryData<string> Formats => Device.Formats;

    [Theory]
    [MemberData(nameof(Formats))]
    public void Add_keeps_all_but_the_newline_of_a_single_line(string format)
    {
        using var device = Device.With(format);
        device.Pipe("one\n", "add", "a").Succeeds();
        device.Pipe("one\r\n", "add", "b").Succeeds();
        device.Pipe("one\ntwo\n", "add", "c").Succeeds();
        device.Pipe("one\n", "add", "--raw", "d").Succeeds();
        device.Pipe("other", "add", "a").Exits(2, "--force");

        Assert.Equal(["one", "one", "one\ntwo\n", "one\n"], new[] { "a", "b", "c", "d" }.Select(device.Show));
        Assert.EndsWith("\n\tone\n\ttwo\n\t\n", device.Run("get", "^c").Succeeds().Text);
        Assert.Empty(device.Run("show", ".").Exits(1, "no entry").Bytes);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Names_stay_text(string format)
    {
        using var device = Device.With(format);
        device.Environment["LANG"] = "C";
        string[] names =
        [
            "$(touch pwned)",
            "--force",
            "-rf",
            "@file",
            "a \"b\" 'c'",
            "c++ (old",
            "größe/日本語",
            "ls",
            "notes (old)",
        ];
        Array.ForEach(names, name => device.Add(name, name));

        Assert.Equal(names, device.Names());
        Assert.Equal("-rf", device.Run("show", "-rf").Succeeds().Text);
        Assert.All(names[4..], name => Assert.Contains($"\t{name}\n", device.Run("cat", name).Succeeds().Text));
        Assert.Single(device.Run("日本").Succeeds().Lines);
        Assert.Equal(
            names,
            JsonNode.Parse(device.Run("ls", "--json").Text)!.AsArray().Select(entry => (string)entry!["name"]!)
        );
        device.Pipe("x", "add", "a\u001b[2Jb").Exits(2, @"a\x1b[2Jb");
        device.Pipe("x", "add", "--forse").Exits(2, "no option '--forse'");
        Assert.DoesNotContain("hunter2", device.Run("add", "name", "hunter2").Exits(2).Error);
        Assert.False(File.Exists(device.Home["pwned"]));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Moving_and_copying_lose_nothing(string format)
    {
        using var device = Device.With(format);
        Array.ForEach(["a/b/c", "x", "a/a/b/c"], name => device.Add(name, name));
        device.Run("mv", "a/b/c", "a/b/").Succeeds();
        device.Run("mv", "x", "x", "--force").Succeeds();
        device.Run("mv", "x", "a/b/c").Exits(2, "already exists");
        device.Run("mv", "a/", "a/a/").Succeeds();
        device.Run("cp", "x", "copies/").Succeeds();
        device.Run("mv", "nothing/", "y").Exits(1);

        Assert.Equal(["a/a/a/b/c", "a/a/b/c", "copies/x", "x"], device.Names());
        Assert.Equal(["a/a/b/c", "a/b/c", "x", "x"], device.Names().Select(device.Show));
        Assert.Equal(
            "a/a/\n├── a/\n│   └── b/\n│       └── c\n└── b/\n    └── c\n",
            device.Run("tree", "a/a").Succeeds().Text
        );
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Rm_asks_for_each_match(string format)
    {
        using var device = Device.With(format);
        Array.ForEach(["a1", "a2", "a3", "b"], name => device.Add(name, name));
        device.Run("rm", "a").Exits(2, "--force");
        device.Run("rm", "--force", "").Exits(2);
        device.Pipe("y\r\nwhat\nN\nyes", "rm", "a").Succeeds();

        Assert.Equal(["a2", "b"], device.Names());
        device.Run("rm", "--force", "zzz").Exits(1);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Files_are_imported_under_the_names_that_the_originals_give(string format)
    {
        using var device = Device.With(format);
        device.Home.Write("in/sub/scan.pdf", [0, 1, 2]);
        device.Home.Write("in/.hidden", "h");
        File.CreateSymbolicLink(device.Home["in/link"], "/etc/hostname");
        device.Tool("mkfifo", "in/pipe").Succeeds();
        device.Run("import", "./in/sub/scan.pdf").Succeeds();
        device.Run("import", "in/sub/scan.pdf", "docs").Succeeds();
        device.Run("import", "in/sub/scan.pdf", "renamed.bin").Succeeds();
        device.Run("import", "in/.hidden", "renamed.bin").Exits(2);
        device.Run("import", "in/.hidden", "renamed.bin", "force").Succeeds();
        device.Run("import", "missing").Exits(3, "missing");
        device.Run("import_r", "in/", "tree").Exits(0, "in/link', which is a link", "in/pipe'");
        device.Home.Write("in/new", "n");
        device.Home.Write("in/.hidden", "changed");
        device.Run("import_r", "in", "tree").Exits(2, "already exists");

        Assert.Equal(
            ["docs/scan.pdf", "in/sub/scan.pdf", "renamed.bin", "tree/.hidden", "tree/sub/scan.pdf"],
            device.Names()
        );
        Assert.Equal("h", device.Show("renamed.bin"));
        Assert.Single(device.Run("cat", "docs/scan").Exits(2, "binary").Lines);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Grep_searches_text_in_linear_time(string format)
    {
        using var device = Device.With(format);
        device.Add("a", "url: Example.com\r\nuser: me\n");
        device.Add("binary", "example\0");
        device.Add("long", new string('a', 50_000) + "!");

        Assert.Equal("a:url: Example.com\n", device.Run("grep", "-i", "example.com$").Succeeds().Text);
        Assert.Equal("a\n", device.Run("grep", "-l", "^u").Succeeds().Text);
        Assert.Equal(2, (int)JsonNode.Parse(device.Run("grep", "--json", "me").Text)![0]!["line"]!);
        device.Run("grep", "^(a+)+$").Exits(1);
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("vault")]
    [InlineData("none yet")]
    public void Ten_adds_at_once_all_land(string format)
    {
        using var device = format == "none yet" ? new Device() : Device.With(format);
        var adds = Enumerable.Range(0, 10).Select(number => device.Start("add", "--raw", $"entry{number}")).ToList();
        adds.ForEach(add => add.StandardInput.Close());
        adds.ForEach(add => Programs.Finish(add, []).Succeeds());
        adds.ForEach(add => add.Dispose());

        Assert.Equal(10, device.Names().Length);
        device.Run("check").Succeeds();
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Without_git_entries_can_be_read_but_not_written(string format)
    {
        using var device = Device.With(format);
        device.Add("a", "1");
        var before = device.WorkFiles();
        device.Environment["PATH"] = "/nowhere";

        device.Pipe("2", "add", "b").Exits(3, "'git' is not on PATH");
        Assert.Equal("1", device.Show("a"));
        Assert.Equal(["a"], device.Names());
        device.Run("check").Exits(0, "Not installed: git");
        Assert.Equal(before, device.WorkFiles());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Files_are_private_and_a_closed_pipe_is_quiet(string format)
    {
        using var device = Device.With(format);
        device.Add("folder/large", new string('x', 300_000));

        var shell = device.Tool("bash", "-c", "set -o pipefail; foostore show folder/large | head -c 1").Succeeds();
        Assert.Equal(("x", ""), (shell.Text, shell.Error));
        Assert.Empty(device.Tool("find", "git", "-name", ".git", "-prune", "-o", "-perm", "/077", "-print").Text);
    }

    [TheoryNeeding("time")]
    [MemberData(nameof(Formats))]
    public void A_gibibyte_round_trips_in_64_megabytes(string format)
    {
        using var device = Device.With(format);
        const string Measured = "/usr/bin/time -a -o peaks -f %M foostore";
        device
            .Tool(
                "bash",
                "-ec",
                $"""
                set -o pipefail
                truncate -s 1G large
                echo middle | dd of=large bs=1 seek=500000000 conv=notrunc status=none
                {Measured} import large
                {Measured} show large | cmp - large
                """
            )
            .Succeeds();

        Assert.All(File.ReadAllLines(device.Home["peaks"]), kilobytes =>
            Assert.InRange(int.Parse(kilobytes, null), 1, 64_000)
        );
    }
}
