namespace Foostore.Tests.Exchange;

public sealed class UnreadFormatTests
{
    [Theory]
    [InlineData("PWS3\0\u0001", "Password Safe")]
    [InlineData("SQLite format 3\0", "SQLite")]
    [InlineData("keychain: \"/a\"\nclass: \"genp\"\n", "keychain")]
    [InlineData("[keyring]\ndisplay-name=a\n", "GNOME keyring")]
    [InlineData("-----BEGIN PGP MESSAGE-----\n", "gpg -d")]
    [InlineData("<?xml version=\"1.0\"?>\n<revelationdata version=\"0.4\">", "Revelation")]
    [InlineData("""{ "shared_secret": "a", "identity_secret": "b" }""", "Steam")]
    [InlineData("""{ "accounts": { "1": { "shared_secret": "a" } } }""", "Steam")]
    [InlineData("""[{ "secret": "a", "label": "b", "type": "TOTP", "digits": 6 }]""", "andOTP")]
    [InlineData("""{ "logins": [{ "encryptedPassword": "a" }] }""", "Firefox as CSV")]
    public void A_known_format_is_refused_by_name(string text, string saying)
    {
        Imported.Fails(Failure.Refused, saying, () => Imported.FromText(text));
        Imported.Fails(Failure.Refused, saying, () => Imported.FromBytes(Saved.As("bom", text)));
    }

    [Fact]
    public void So_are_archives_and_folders()
    {
        using var folder = new TempFolder();
        folder.Write("default/profile.js", "");

        Imported.Fails(Failure.Refused, "as 1PUX", () => Imported.From(folder.Root));
        Imported.Fails(Failure.Refused, "as CSV", () => Imported.FromBytes(Imported.Zip(("xl/workbook.xml", "<a/>"))));
    }

    [Fact]
    public void A_mark_inside_a_table_refuses_nothing() =>
        Assert.Equal("PWS3", Imported.FromText("name,password,notes\na,PWS3,<passwordsafe\n").Password("a"));
}
