using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Exchange;

public sealed class ImportFromTests
{
    private const string Routers =
        "name,username,password\n192.168.1.1,admin,one\n192.168.1.1,admin,one\n192.168.1.1,admin,\"a\"\"\"\"b,\\c \"\n"
        + "192.168.1.1 (2),admin,four\n";

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void An_import_is_one_commit_overwrites_nothing_and_adds_nothing_the_second_time(string format)
    {
        using var device = Device.With(format);
        device.Add("net/192.168.1.1", "mine");
        device.Home.Write("routers.csv", Routers);
        int Commits() => device.Git("rev-list", "--all").Lines.Length;
        var before = Commits();

        device
            .Run("import-from", "routers.csv", "--into", "net/")
            .Exits(0, "imported 4 entries", "net/192.168.1.1 (5)");
        device.Run("import-from", "routers.csv", "--into", "net").Exits(0, "imported 0 entries; 4 already there");

        Assert.Equal(before + 1, Commits());
        Assert.Empty(device.Git("status", "--porcelain").Lines);
        Assert.Equal(5, device.Names().Length);
        Assert.Equal("mine", device.Show("net/192.168.1.1"));
        Assert.Equal("four\n", device.Run("show", "net/192.168.1.1 (2)", "--password").Text);
        Assert.Equal("a\"\"b,\\c \n", device.Run("show", "net/192.168.1.1 (5)", "--password").Text);
    }

    [Fact]
    public void A_dry_run_or_a_bad_row_does_not_even_make_a_store()
    {
        using var device = new Device();
        device.Home.Write("bad.csv", Routers + "a,b,c,d\n");

        Assert.Equal(
            4,
            device.Pipe(Routers, "import-from", "/dev/stdin", "--dry-run").Exits(0, "would import 4").Lines.Length
        );
        device.Run("import-from", "bad.csv").Exits(2, "line 6");
        device.Run("import-from", device.ConfigFile).Exits(2, "no format", "--format takes");

        Assert.False(Directory.Exists(device.Store));
    }

    [Fact]
    public void The_summary_tells_of_columns_and_doubts_and_the_refusal_names_the_way_in()
    {
        using var device = new Device();
        device.Home.Write("named.csv", "Label,Login,Pwd,Colour\nt,kim,a&amp;b,blue\n");
        device.Home.Write("bare.csv", "t,kim,p1\n");

        var outcome = device
            .Run("import-from", "named.csv", "--dry-run", "--json")
            .Exits(0, "Label -> title", "Colour -> field", "Check these entries");
        Assert.Equal("t", (string?)JsonNode.Parse(outcome.Text)!["to_check"]![0]!["name"]);

        device.Run("import-from", "bare.csv").Exits(2, "--columns");
        device.Run("import-from", "bare.csv", "--header").Exits(2, "--columns");
        device.Run("import-from", "bare.csv", "--columns", "title,username,password").Exits(0, "3 -> password");
        Assert.Equal("password: p1\nusername: kim\n", device.Show("t"));
    }

    [FactNeeding("samples")]
    public void A_database_needs_its_password_and_names_what_it_leaves_out()
    {
        using var device = new Device();
        var database = Workspace.Sample("kdbx", "kdbx40-argon2d-aes-rawkey-utf8pass.kdbx");
        string[] import =
        [
            "import-from",
            database,
            "--key-file",
            Workspace.Sample("kdbx", "key-raw32.bin"),
            "--pass-file",
            "pass.txt",
        ];

        device.Run("import-from", database).Exits(4, "--pass-file");
        device.Home.Write("pass.txt", "fake-pässwörd-秘密 \n");
        device.Run(import).Exits(4, "Wrong password", "ends with a space");
        Assert.False(Directory.Exists(device.Store));

        device.Home.Write("pass.txt", System.Text.Encoding.Unicode.GetBytes("\uFEFFfake-pässwörd-秘密\r\n"));
        device
            .Run(import)
            .Exits(0, "imported 18 entries", "recycle bin (2)", "Recycle Bin/deleted entry", "earlier versions of (1)");

        Assert.Equal("  FAKE spaces kept  \n", device.Run("show", "Servers/shared attachment", "--password").Text);
        Assert.Equal(18, JsonNode.Parse(device.Run([.. import, "--json"]).Text)!["already_there"]!.AsArray().Count);
    }

    [FactNeeding("samples")]
    public void Another_classic_store_comes_in_with_its_key_and_PIN()
    {
        using var device = Device.With("vault");
        var other = device.Home.CopyIn(Workspace.Sample("classic", "go"), "other");
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(other, "expected.json")))!["sha256"]!.AsObject();

        device.Environment["FOOSTORE_FILE_PASSWORD"] = "4321";
        device.Run("import-from", "other/store", "--key-file", "other/key").Exits(4);
        device.Environment["FOOSTORE_FILE_PASSWORD"] = "1234";
        device.Run("import-from", "other/store", "--key-file", "other/key").Succeeds();

        Assert.Equal(
            expected.Select(entry => entry.Key.Replace("./", "", StringComparison.Ordinal)).Order(),
            device.Names().Order()
        );
        Assert.Equal(
            (string?)expected["docs/scan.pdf"],
            Convert.ToHexStringLower(SHA256.HashData(device.Run("show", "docs/scan.pdf").Bytes))
        );
    }

    [FactNeeding("age", "age-keygen")]
    public void A_passage_store_is_opened_with_the_identities_beside_it()
    {
        using var device = new Device();
        Directory.CreateDirectory(device.Home[".passage/store/web"]);
        device.Tool("age-keygen", "-o", ".passage/identities").Succeeds();
        device.Tool("age-keygen", "-o", "other").Succeeds();
        device
            .Tool(
                "age",
                "-e",
                "-i",
                ".passage/identities",
                "-o",
                ".passage/store/web/site.age",
                device.Home.Write("plain", "a:b\nuser: u\n")
            )
            .Succeeds();

        device.Run("import-from", ".passage/store", "--key-file", "other").Exits(4, "None of the identities");
        device.Run("import-from", ".passage/store").Exits(0, "passage store: imported 1 entry");

        Assert.Equal("password: a:b\nuser: u\n", device.Show("web/site"));
    }
}
