using System.Text;
using System.Xml.Linq;
using Foostore.Entries;
using Foostore.Entries.Passkeys;
using Foostore.Exchange;
using Foostore.Exchange.Csv;
using Foostore.Exchange.Kdbx;
using Foostore.Exchange.Pass;
using Foostore.Stores.Content;

namespace Foostore.Tests.Exchange;

/// <summary>KDBX and pass give an entry's very bytes back, and CSV its values, unless the other program has changed it.</summary>
public sealed class RoundTripTests
{
    private const string PrivateKey =
        "-----BEGIN OPENSSH PRIVATE KEY-----\nAAAA\nBBBB\n-----END OPENSSH PRIVATE KEY-----\n";
    private const string Code = "otpauth://totp/t?secret=GEZDGNBVGY3TQOJQ";

    private static readonly string[] Pieces =
    [
        .. "password: |Pass:|user: |url: |notes: |tags: b,a|otp: GEZD GNBV GY3T QOJQ|title: |expires: |pin: ".Split(
            '|'
        ),
        .. "\n|\n|\n|\n|\r\n|\n  |\t| |a:b|p1|two words|{|}|{TITLE}|{S:pin}|\"|'=|,|é|\u0001|\uFEFF|{\"password\":\"j\"}".Split(
            '|'
        ),
        Code,
    ];

    [Theory]
    [InlineData("")]
    [InlineData("token")]
    [InlineData(PrivateKey)]
    [InlineData("""{"password":"j","db":{"port":5432}}""")]
    [InlineData("{\n  \"port\": 5432\n}\n")]
    [InlineData("z: 1\r\nUser: kim\r\npass:   p1\r\na: 2\r\n  3\r\n")]
    [InlineData("the bank kim:p1\n")]
    [InlineData("\uFEFFpassword: p1\nuser: kim\n")]
    [InlineData("\"a:b{notes: \"\n'=\n  ")]
    [InlineData("password: {USERNAME}{REF:P@T:t}\nusername: kim\n")]
    [InlineData($"password: p1\notp: {Code}\n")]
    public void An_entry_comes_back_byte_for_byte(string text) => AssertComesBack(text);

    [Fact]
    public void Any_text_comes_back_byte_for_byte() =>
        Assert.All(Seeded.TextOf(12, Pieces).Samples(1000), AssertComesBack);

    [Theory]
    [InlineData("Password", "p2", "p2\nuser: kim\n")]
    [InlineData("URL", "a.example", "password: p1\nusername: kim\nurl: a.example\n")]
    [InlineData("Password", "{USERNAME}!", "kim!\nuser: kim\n")]
    [InlineData("Password", "user: x", "password: user: x\nusername: kim\n")]
    public void A_change_in_KeePass_wins_over_the_layout(string key, string value, string expected)
    {
        var document = Merged("p1\nuser: kim\n");
        var entry = document.Root.Descendants("Entry").Single();
        Assert.DoesNotContain("p1", KeePassLayouts.Of(entry), StringComparison.Ordinal);

        KeePassValues.Pair(entry, "String", key)?.Remove();
        entry.Add(new XElement("String", new XElement("Key", key), new XElement("Value", value)));

        Assert.Equal(expected, Read(document));
    }

    [Theory]
    [InlineData("p1", "password: p1\n")]
    [InlineData("p1\nuser: kim\npin: 7\n", "password: p1\nusername: kim\npin: 7\n")]
    [InlineData("p1\nSome prose.\nuser: kim\n", "password: p1\nSome prose.\nuser: kim\n")]
    [InlineData("p1\nSome prose.\npin: 7\n", "password: p1\nSome prose.\npin: 7\n")]
    [InlineData("p1\nSome prose.", "password: p1\nnotes: Some prose.\n")]
    [InlineData("password: p1\npin: 7\nnotes: a\n  b\n", null)]
    [InlineData("password:\nnotes: Q: a\n  A: b\n", null)]
    [InlineData("the bank kim:p1\n", null)]
    [InlineData("""{"port":5432}""", null)]
    [InlineData(PrivateKey, null)]
    public void An_ordinary_entry_needs_no_ninth_column(string text, string? back)
    {
        var content = Encoding.UTF8.GetBytes(text);

        Assert.Equal("", OwnCsv.Layout(OwnCsv.Cells("f/t", content), content));
        Assert.Equal(back ?? text, Imported.FromText(Csv(text)).Texts["f/t"]);
    }

    [Theory]
    [InlineData("\uFEFF", "=p1", OwnCsv.Unguarded)]
    [InlineData("", "'=p1", SuspectValues.Apostrophe)]
    public void An_apostrophe_in_eight_columns_is_named(string mark, string password, string doubt)
    {
        var imported = Imported.FromText($"{mark}{string.Join(',', OwnCsv.Columns)}\n,t,,,'=p1,,,\n");

        Assert.Equal(password, imported.Password("t"));
        Assert.Equal(doubt, Assert.Single(imported.Doubts).Reason);
    }

    [Fact]
    public void A_killed_export_to_pass_is_taken_back_unless_changed_since()
    {
        using var folder = new TempFolder();
        var root = Path.GetDirectoryName(Foostore.Files.FileStatus.RealPath(folder.Write("a.gpg", [1])))!;
        var staging = Directory.CreateDirectory(Path.Combine(root, StagedFiles.Prefix + "0")).FullName;
        var hash = Convert.ToHexString(System.Security.Cryptography.SHA256.HashData([1]));
        folder.Write("b.gpg", [1]);
        folder.Write("c.gpg", [2]);
        File.WriteAllBytes(Path.Combine(staging, "1.earlier"), [0]);
        File.WriteAllText(Path.Combine(staging, "journal"), $"1 {hash} a.gpg\n2 {hash} b.gpg\n3 {hash} c.gpg\n");

        StagedFiles.Recover(root);

        Assert.Equal(["a.gpg", "c.gpg"], Directory.GetFileSystemEntries(root).Select(Path.GetFileName).Order());
        Assert.Equal([0], File.ReadAllBytes(Path.Combine(root, "a.gpg")));
    }

    [Fact]
    public void A_bare_key_adds_no_field_in_KeePass()
    {
        var entry = Merged("password: p1\notp: GEZDGNBVGY3TQOJQ\n").Root.Descendants("Entry").Single();

        Assert.Null(KeePassValues.Pair(entry, "String", KeePassLayouts.Key));
    }

    [Fact]
    public void A_change_in_a_spreadsheet_wins_over_the_layout()
    {
        var csv = Csv("p1\nuser: kim\nnotes: a: b\n  c\n");

        Assert.Equal(
            "p2\nuser: kim\nnotes: a: b\n  c\n",
            Imported.FromText(csv.Replace("p1", "p2", StringComparison.Ordinal)).Texts["f/t"]
        );
        Assert.Equal(
            "password: p1\nusername: kim\nurl: a.example\na: b\nnotes: c\n",
            Imported.FromText(csv.Replace("\"t\",\"\"", "\"t\",a.example", StringComparison.Ordinal)).Texts["f/t"]
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("Some prose.\n")]
    public void A_passkey_stands_where_KeePassXC_reads_it(string prose)
    {
        var passkey = new Passkey
        {
            RelyingParty = "a.example",
            Username = "kim",
            CredentialId = [1, 2],
            UserHandle = [3],
            PrivateKeyPem = Passkey.Pem(new byte[100]),
        };
        var text = Encoding.UTF8.GetString(passkey.ToContent()) + prose;

        var entry = Merged(text).Root.Descendants("Entry").Single();

        Assert.All(passkey.Fields, field => Assert.Equal(field.Value, KeePassValues.TextOf(entry, field.Key)));
        AssertComesBack(text);
    }

    [Theory]
    [InlineData("p\notp: gezd gnbv gy3t qojq\n", $"p\notp: gezd gnbv gy3t qojq\n{Code}\n")]
    [InlineData($"p\n{Code}\n", $"p\n{Code}\n")]
    [InlineData(
        "p\notp: otpauth://totp?Secret=GEZDGNBVGY3TQOJQ",
        $"p\notp: otpauth://totp?Secret=GEZDGNBVGY3TQOJQ\n{Code}"
    )]
    [InlineData($"p\notp: {Code}\nold:\n  otpauth://x\n", $"p\n{Code}\notp: {Code}\nold:\n  otpauth://x\n")]
    [InlineData("p\notp: steam://GEZDGNBVGY3TQOJQ\n", null)]
    [InlineData("p\notp: 1\n", null)]
    public void A_key_gets_the_line_that_pass_otp_reads(string text, string? expected)
    {
        var written = PassOtp.WithLine(Encoding.UTF8.GetBytes(text), "t");

        Assert.Equal(expected, written is null ? null : Encoding.UTF8.GetString(written));
    }

    [Fact]
    public void A_counter_that_pass_otp_has_moved_on_is_followed()
    {
        const string Uri = "otpauth://hotp/t?secret=GEZDGNBVGY3TQOJQ&counter=";

        var content = PassText.Import(Encoding.UTF8.GetBytes($"p\notp: {Uri}3\n{Uri}7\n"));

        Assert.Equal($"{Uri}8", TextFields.Get(content, "otp"));
    }

    private static void AssertComesBack(string text)
    {
        var content = Encoding.UTF8.GetBytes(text);
        var document = Merged(text);
        var forPass = PassText.Export(content);
        forPass = PassOtp.WithLine(forPass, "t") ?? forPass;

        Assert.Equal(text, Read(document));
        Assert.Equal(MergeOutcome.Unchanged, new KeePassMerger(document).Put("t", content, EntryInfo.None));
        Assert.True(EntryValues.AreKept(content, Imported.FromText(Csv(text)).Entries["f/t"]));
        Assert.Equal(text, Encoding.UTF8.GetString(PassNote.Import(forPass, PassNote.For(content, forPass) ?? "")));
    }

    private static KeePassDocument Merged(string text)
    {
        var document = KeePassDocument.New();
        new KeePassMerger(document).Put("t", Encoding.UTF8.GetBytes(text), EntryInfo.None);
        return document;
    }

    private static string Read(KeePassDocument document)
    {
        var entry = document.RootGroup.Elements("Entry").Single();
        return Encoding.UTF8.GetString(new KeePassEntries(document).Read(entry, []).Content(KeePassLayouts.Of(entry)));
    }

    private static string Csv(string text)
    {
        var content = Encoding.UTF8.GetBytes(text);
        var cells = OwnCsv.Cells("f/t", content);
        var row = cells.Append(OwnCsv.Layout(cells, content) ?? "").Select(CsvExporter.Quote);
        return $"{string.Join(',', OwnCsv.Columns)},{OwnCsv.LayoutColumn}\n{string.Join(',', row)}\n";
    }
}
