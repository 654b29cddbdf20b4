namespace Foostore.Cli.Tests.Exchange;

public sealed class PlaintextExportTests
{
    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void JSON_gives_every_name_and_byte_back(string format)
    {
        using var source = Device.With(format);
        using var target = Device.With(format);
        var large = new byte[(5 << 20) + 1];
        new Random(1).NextBytes(large);
        var entries = new Dictionary<string, byte[]>
        {
            [" a \"b\"\\ 日本語 🔑"] = [.. "\uFEFFx\r\n\u0001"u8],
            ["empty"] = [],
            ["empty/latin1.txt"] = [0xE9],
            ["large"] = large,
        };
        foreach (var (name, content) in entries)
        {
            source.Pipe(content, "add", "--raw", name).Succeeds();
        }

        source.Run("export-to", "json", target.Home["all.json"]).Exits(0, "plaintext");
        target.Run("import-from", "all.json").Exits(0, "imported 4 entries");

        Assert.Equal(source.Names(), target.Names());
        Assert.All(entries, entry => Assert.Equal(entry.Value, target.Run("show", entry.Key).Bytes));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(target.Home["all.json"]));
    }

    [Fact]
    public void A_closed_file_opens_after_a_trip_through_JSON()
    {
        using var source = Device.With("vault");
        using var target = Device.With("classic");
        var script = source.Home.Write("bin/run.sh", "echo\n");
        var (mode, time) = (
            UnixFileMode.UserRead | UnixFileMode.UserExecute | UnixFileMode.GroupRead,
            new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Utc)
        );
        File.SetLastWriteTimeUtc(script, time);
        File.SetUnixFileMode(script, mode);
        source.Run("safe", "close", script).Succeeds();

        source.Run("export-to", "json", target.Home["all.json"]).Succeeds();
        target.Run("import-from", "all.json").Exits(0, "~/bin/run.sh");
        target.Run("safe", "open", "~/bin/run.sh").Succeeds();

        var opened = target.Home["bin/run.sh"];
        Assert.Equal(
            ("echo\n", mode, time),
            (File.ReadAllText(opened), File.GetUnixFileMode(opened), File.GetLastWriteTimeUtc(opened))
        );
    }

    [Fact]
    public void A_CSV_keeps_passwords_exact_and_warns_of_formulas()
    {
        using var device = Device.With("vault");
        const string Entry = "password: =a\"\"b,\\c \nusername: u\nnotes: one\n  two\n";
        device.Add("web/site", Entry);
        device.Add("file", "\0");

        device
            .Run("export-to", "csv", "all.csv")
            .Exits(0, "--spreadsheet", "web/site", "a CSV cannot hold (1)", "plaintext");
        device.Run("import-from", "all.csv", "--into", "back").Succeeds();
        Assert.Equal(Entry, device.Show("back/web/site"));

        device.Run("export-to", "csv", "all.csv", "--spreadsheet").Exits(2, "--force");
        device.Run("export-to", "csv", "all.csv", "--spreadsheet", "--force").Exits(0, "apostrophe");
        Assert.Contains(",\"'=a", File.ReadAllText(device.Home["all.csv"]), StringComparison.Ordinal);
    }

    [Fact]
    public void An_export_rescues_the_healthy_entries_and_stays_out_of_the_store()
    {
        using var device = Device.With("classic");
        device.Add("broken", "pw");
        File.WriteAllBytes(Directory.GetFiles(device.Store, "*.data").Single(), [1, 2, 3]);
        device.Add("healthy", "pw");

        device.Run("export-to", "json", Path.Combine(device.Store, "all.json")).Exits(2, "inside the store");
        device.Run("export-to", "json", "/dev/stdout").Exits(2, "not a regular file");
        device.Run("export-to", "json", "all.json").Exits(5, "Wrote 1 entry", "broken");

        Assert.Equal(["x/healthy"], device.Run("import-from", "all.json", "--into", "x", "--dry-run").Lines);
    }
}
