using System.Text;

namespace Foostore.Cli.Tests.Exchange;

/// <summary>Against the real keepassxc-cli.</summary>
public sealed class KdbxExportTests : IDisposable
{
    private const string Password = "fake-kdbx-password";
    private const string Database = "Documents/Keepass/master";

    private static readonly byte[] Scan = [0, 1, 2, 255];

    private readonly Device device = new();

    [FactNeeding("keepassxc-cli")]
    public void KeePassXC_opens_a_new_database()
    {
        device.Add("web/site", "password: a\"<b> \nusername: zoë\notp: jbsw y3dp ehpk 3pxp\npin: 043\n");
        device.Pipe(Scan, "add", "--raw", "docs/scan.pdf").Succeeds();
        device.Run("export-to", "kdbx", Database).Exits(4, "--pass-file");
        device.Environment["FOOSTORE_FILE_PASSWORD"] = Password;

        device.Run("export-to", "kdbx", Database).Exits(0, "Wrote 2 entries to the new database");

        Assert.Equal(
            "a\"<b> \nzoë\n043\n",
            KeePassXC("show", "-a", "Password", "-a", "UserName", "-a", "pin", Database, "web/site").Text
        );
        Assert.Matches(@"^\d{6}$", KeePassXC("show", "--totp", Database, "web/site").Text);
        Assert.Equal(Scan, Attachment("docs/scan.pdf", "scan.pdf"));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(device.Home[Database]));
    }

    [TheoryNeeding("keepassxc-cli", "samples")]
    [InlineData("kdbx31-aeskdf-aes.kdbx")]
    [InlineData("kdbx41-argon2d-aes.kdbx")]
    public void Migrating_keeps_what_the_database_had(string sample)
    {
        var original = File.ReadAllBytes(Workspace.Sample("kdbx", sample));
        device.Home.Write(Database, original);
        var (names, blob) = (KeePassXC("ls", "-Rf", Database).Lines, Attachment("Servers/attachments", "blob.bin"));
        device.Add("Internet/with history", "password: newest\n");
        device.Add("Recycle Bin/alive", "pw");
        device.Pipe(Scan, "add", "--raw", "Servers/scan.pdf").Succeeds();

        device.Home.Write(".master.pass", "wrong\n");
        device.Run("migrate-kdbx").Exits(4);
        device.Home.Write(".master.pass", Password + "\r\n");
        Assert.Equal(
            ["update Internet/with history", "add Recycle Bin/alive", "add Servers/scan.pdf"],
            device.Run("migrate-kdbx", "--dry-run").Succeeds().Lines
        );
        Assert.Equal(original, File.ReadAllBytes(device.Home[Database]));

        device.Run("migrate-kdbx", "--binary-out", "unused").Exits(0, "Wrote 3 entries");

        Assert.Equal(
            ["Recycle Bin/alive", "Servers/scan.pdf"],
            KeePassXC("ls", "-Rf", Database).Lines.Except(names).Order()
        );
        Assert.Empty(names.Except(KeePassXC("ls", "-Rf", Database).Lines));
        Assert.Equal(
            "newest\nfake-hist\n",
            KeePassXC("show", "-a", "Password", "-a", "UserName", Database, "Internet/with history").Text
        );
        Assert.Matches(
            "(?s)newest.*<History>.*FAKE-oldest-1.*FAKE-older-2.*FAKE-current-3",
            KeePassXC("export", Database).Text
        );
        Assert.Equal(blob, Attachment("Servers/attachments", "blob.bin"));
        Assert.Equal(Scan, Attachment("Servers/scan.pdf", "scan.pdf"));
        Assert.Contains(
            "Recycle Bin/alive",
            device.Run("import-from", Database, "--pass-file", ".master.pass", "--into", "x", "--dry-run").Text,
            StringComparison.Ordinal
        );

        var migrated = File.ReadAllBytes(device.Home[Database]);
        device.Run("migrate-kdbx").Exits(0, "3 already there");
        Assert.Equal(migrated, File.ReadAllBytes(device.Home[Database]));
        Assert.Single(Directory.GetFiles(device.Home["Documents/Keepass"]));
    }

    [Fact]
    public void A_file_that_is_no_database_is_left_alone()
    {
        device.Add("a", "pw");
        var notes = device.Home.Write("notes.txt", "precious");

        device.Run("export-to", "kdbx", notes, "--force").Exits(2, "not a KeePass database");

        Assert.Equal("precious", File.ReadAllText(notes));
    }

    public void Dispose() => device.Dispose();

    private Outcome KeePassXC(string command, params string[] arguments) =>
        Programs
            .Run(
                device.Home.Root,
                device.Environment,
                Encoding.UTF8.GetBytes(Password + "\n"),
                "keepassxc-cli",
                [command, "-q", .. arguments]
            )
            .Succeeds();

    private byte[] Attachment(string entry, string name)
    {
        KeePassXC("attachment-export", Database, entry, name, "attachment");
        return File.ReadAllBytes(device.Home["attachment"]);
    }
}
