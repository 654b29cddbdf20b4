using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Exchange;

public sealed class RoundTripTests : IDisposable
{
    private readonly Device device = Device.With("vault");

    [Fact]
    public void A_CSV_adds_nothing_to_its_own_store_with_or_without_guards()
    {
        AwkwardEntries.AddTo(device);

        device.Run("export-to", "csv", "plain.csv").Succeeds();
        device.Run("export-to", "csv", "guarded.csv", "--spreadsheet").Succeeds();

        AwkwardEntries.AssertSameIn(device, "plain.csv");
        AwkwardEntries.AssertSameIn(device, "guarded.csv");
    }

    [FactNeeding("keepassxc-cli")]
    public void A_database_adds_nothing_to_its_own_store_even_after_KeePassXC_has_saved_it()
    {
        AwkwardEntries.AddTo(device);
        device.Environment["FOOSTORE_FILE_PASSWORD"] = "p";
        device.Run("export-to", "kdbx", "all.kdbx").Succeeds();

        Programs
            .Run(
                device.Home.Root,
                device.Environment,
                "p\n"u8.ToArray(),
                "keepassxc-cli",
                "mkdir",
                "-q",
                "all.kdbx",
                "new"
            )
            .Succeeds();

        AwkwardEntries.AssertSameIn(device, "all.kdbx");
    }

    [Fact]
    public void A_private_key_is_not_called_a_password_that_needs_settling()
    {
        device.Run("ssh", "new", "main").Succeeds();

        var exported = device.Run("export-to", "csv", "all.csv").Succeeds();

        Assert.DoesNotContain("two ways", exported.Error, StringComparison.Ordinal);
        device.Run("show", "ssh/main", "--password").Exits(0, "is a private key, and only its first line was taken");
    }

    [Fact]
    public void Header_members_of_a_later_release_go_in_and_out_with_JSON()
    {
        const string Header = """{"later":{"a":[1,null]}}""";
        device
            .Pipe(
                $$"""{"foostore":1,"entries":[{"name":"t","text":"","header":{{Header}}}]}""",
                "import-from",
                "/dev/stdin"
            )
            .Succeeds();

        device.Run("export-to", "json", "all.json").Succeeds();

        Assert.Equal(
            Header,
            JsonNode.Parse(File.ReadAllText(device.Home["all.json"]))!["entries"]![0]!["header"]!.ToJsonString()
        );
    }

    public void Dispose() => device.Dispose();
}
