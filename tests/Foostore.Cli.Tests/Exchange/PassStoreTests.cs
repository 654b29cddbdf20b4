namespace Foostore.Cli.Tests.Exchange;

/// <summary>Against the real pass and gpg, with a keyring and an agent of the test's own.</summary>
public sealed class PassStoreTests : IDisposable
{
    private const string User = "test@localhost";

    private readonly Device device = new();

    public PassStoreTests() =>
        device.Environment["GNUPGHOME"] = Directory
            .CreateDirectory(
                device.Home["g"],
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            )
            .FullName;

    [FactNeeding("pass", "gpg")]
    public void What_pass_wrote_comes_in_with_its_first_line_as_the_password()
    {
        SetUpPass(passphrase: "");
        Insert("web/colon", "a:b\nuser: u\n");
        Insert("plain", "pw\nsome prose\n");
        device.Home.Write(".password-store/README", "");

        device.Run("import-from", ".password-store").Exits(0, "imported 2 entries", "README");

        Assert.Equal("a:b\n", device.Run("show", "web/colon", "--password").Text);
        Assert.Equal("pw\nsome prose\n", device.Show("plain"));

        Insert("later", "pw");
        device.Home.Write(".password-store/zz.gpg", "not a message");
        device.Run("import-from", ".password-store").Exits(5, "zz.gpg");
        Assert.Equal(2, device.Names().Length);
    }

    [FactNeeding("pass", "gpg")]
    public void A_wrong_passphrase_writes_nothing()
    {
        SetUpPass(passphrase: "right");
        Insert("a", "pw\n");

        device.Environment["FOOSTORE_FILE_PASSWORD"] = "wrong";
        device.Run("import-from", ".password-store").Exits(4, "a.gpg");
        Assert.False(Directory.Exists(device.Store));

        device.Environment["FOOSTORE_FILE_PASSWORD"] = "right";
        device.Run("import-from", ".password-store").Exits(0, "imported 1 entry");
    }

    [FactNeeding("pass", "gpg")]
    public void Pass_reads_an_export_and_no_name_leads_out_of_it()
    {
        device.Run("init", "--classic").Succeeds();
        device.Add("web/site", "username: u\npassword: a:b\n");
        device.Add("../../out", "pw");
        byte[] large = [.. Enumerable.Range(0, 3 << 20).Select(at => (byte)at)];
        device.Pipe(large, "add", "--raw", "large.bin").Succeeds();
        device.Run("export-to", "pass", ".password-store").Exits(2, "pass init");
        SetUpPass(passphrase: "");

        device.Run("export-to", "pass", ".password-store").Exits(0, "Wrote 3 entries");

        Assert.Equal("a:b\nusername: u\n", device.Tool("pass", "show", "web/site").Succeeds().Text);
        Assert.Equal("pw", device.Tool("pass", "show", "__/__/out").Succeeds().Text);
        Assert.Equal(large, device.Tool("pass", "show", "large.bin").Succeeds().Bytes);
        device.Run("export-to", "pass", ".password-store").Exits(2, "--force");
    }

    [FactNeeding("pass", "gpg", "oathtool")]
    public void An_export_is_whole_or_absent_serves_pass_otp_and_comes_back_exactly()
    {
        AwkwardEntries.AddTo(device);
        SetUpPass(passphrase: "");
        string[] Files() =>
            Directory.GetFileSystemEntries(device.Home[".password-store"], "*", SearchOption.AllDirectories);

        // One failure comes while encrypting, and one while the files take their places.
        var keyList = device.Home.Write(".password-store/web/.gpg-id", "nobody@localhost\n");
        var before = Files();
        device.Run("export-to", "pass", ".password-store").Exits(3, "cannot encrypt");
        Assert.Equal(before, Files());
        Directory.Delete(Path.GetDirectoryName(keyList)!, recursive: true);
        var obstacle = device.Home.Write(".password-store/web", "");
        before = Files();
        device.Run("export-to", "pass", ".password-store").Exits(3, "web");
        Assert.Equal(before, Files());
        File.Delete(obstacle);

        device.Run("export-to", "pass", ".password-store").Exits(0, "Wrote 6 entries");

        Assert.Equal(AwkwardEntries.Code + "\n", device.Tool("pass", "otp", "uri", "web/site").Succeeds().Text);
        Assert.Matches(@"^\d{6}$", device.Tool("pass", "otp", "web/site").Succeeds().Text);
        AwkwardEntries.AssertSameIn(device, ".password-store");
    }

    public void Dispose()
    {
        device.Tool("gpgconf", "--kill", "all");
        device.Dispose();
    }

    private void SetUpPass(string passphrase)
    {
        device.Home.Write("g/gpg-agent.conf", "s2k-count 65536\n");
        device
            .Tool(
                "gpg",
                "--batch",
                "--pinentry-mode",
                "loopback",
                "--passphrase",
                passphrase,
                "--quick-generate-key",
                User,
                "future-default",
                "default",
                "never"
            )
            .Succeeds();
        device.Tool("pass", "init", User).Succeeds();
    }

    private void Insert(string name, string content) =>
        Programs
            .Run(
                device.Home.Root,
                device.Environment,
                System.Text.Encoding.UTF8.GetBytes(content),
                "pass",
                "insert",
                "-m",
                name
            )
            .Succeeds();
}
