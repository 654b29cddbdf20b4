using System.Text;
using Foostore.Exchange;
using Foostore.Exchange.Kdbx;
using Foostore.Stores.Content;

namespace Foostore.Tests.Exchange;

public sealed class KeePassTests
{
    private static readonly KdbxKey Key = new("p", null);

    [Theory]
    [InlineData(1UL << 40, 1UL)]
    [InlineData(64UL << 20, 1UL << 40)]
    [InlineData(0UL, 1UL)]
    public void A_costly_Argon2_is_refused_before_it_starts(ulong bytes, ulong passes) =>
        AssertRefused(KdbxKey.Argon2Settings(bytes, passes));

    [Fact]
    public void A_costly_AES_KDF_is_refused_before_it_starts() =>
        AssertRefused(
            new VariantDictionary()
                .WithBytes("$UUID", Convert.FromHexString("c9d9f39a628a4460bf740d08c18a4fea"))
                .WithUInt64("R", ulong.MaxValue)
        );

    [Fact]
    public void A_gzip_bomb_is_refused_without_being_held()
    {
        var bomb = Bombs.GzipInBase64((ExchangeLimits.DatabaseBytes >> 20) + 1);
        var xml = Document(
            "<Entry><Binary><Key>f</Key><Value Ref='0'/></Binary></Entry>",
            $"<Binaries><Binary ID='0' Compressed='True'>{bomb}</Binary></Binaries>"
        );
        var before = GC.GetAllocatedBytesForCurrentThread();

        Imported.Fails(Failure.Refused, "inflated size", () => Imported.FromText(xml));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, ExchangeLimits.DatabaseBytes / 2);
    }

    [Fact]
    public void One_attachment_that_is_referred_to_without_end_is_refused() =>
        Imported.Fails(Failure.Refused, "all the entries", () =>
            Imported.FromText(
                Document(
                    string.Concat(
                        Enumerable.Repeat("<Entry><Binary><Key>f</Key><Value Ref='0'/></Binary></Entry>", 1000)
                    ),
                    $"<Binaries><Binary ID='0'>{Convert.ToBase64String(new byte[1 << 20])}</Binary></Binaries>"
                )
            )
        );

    [Fact]
    public void Entities_are_off()
    {
        using var folder = new TempFolder();
        var outside = folder.Write("outside.txt", "secret");

        Assert.All(["\"inside\"", $"SYSTEM \"file://{outside}\""], entity =>
            Imported.Fails(Failure.Refused, "entity", () =>
                Imported.FromText(
                    $"<!DOCTYPE KeePassFile [<!ENTITY e {entity}>]>" + Document(Entry("", ("Title", "&e;")))
                )
            )
        );
    }

    [Fact]
    public void Deep_nesting_and_a_huge_field_are_refused()
    {
        Imported.Fails(Failure.Refused, "100 levels", () =>
            Imported.FromText(Document(string.Concat(Enumerable.Repeat("<Group>", 100_000))))
        );
        Imported.Fails(Failure.Refused, "A field of 't'", () =>
            Imported.FromText(
                Document(Entry("", ("Title", "t"), ("Notes", new string('x', ExchangeLimits.FieldLength + 1))))
            )
        );
    }

    [Fact]
    public void References_are_filled_in_and_a_loop_is_left_as_written()
    {
        const string First = "{REF:P@I:00000000000000000000000000000001}",
            Loop = "{REF:N@I:00000000000000000000000000000001}";

        var imported = Imported.FromText(
            Document(
                Entry("AAAAAAAAAAAAAAAAAAAAAQ==", ("Title", "a"), ("Password", "pw"), ("Notes", Loop + Loop))
                    + Entry("", ("Title", "b"), ("Password", $"{First}-{{REF:"))
            )
        );

        Assert.Equal("pw-{REF:", imported.Password("b"));
        Assert.Equal(Loop + Loop, imported.Field("a", "notes"));
    }

    [Theory]
    [InlineData("otp", "key=JBSWY3DP&amp;size=8&amp;step=45", "otpauth://totp/t?secret=JBSWY3DP&period=45&digits=8")]
    [InlineData("TimeOtp-Secret-Hex", "48 65 6c 6c 6f", "otpauth://totp/t?secret=JBSWY3DP")]
    [InlineData("TimeOtp-Secret", "Hello", "otpauth://totp/t?secret=JBSWY3DP")]
    public void Other_one_time_code_styles_become_an_address(string key, string value, string otp) =>
        Imported
            .FromText(Document(Entry("", ("Title", "t"), (key, value))))
            .Is("KeePass XML", ("t", $"password:\notp: {otp}\n"));

    [Fact]
    public void XML_is_read_in_the_code_page_that_it_declares() =>
        Assert.Equal(
            "Пароль",
            Imported
                .FromBytes(
                    CodePagesEncodingProvider
                        .Instance.GetEncoding(1251)!
                        .GetBytes(
                            "<?xml version='1.0' encoding='windows-1251'?>"
                                + Document(Entry("", ("Title", "t"), ("Password", "Пароль")))
                        )
                )
                .Password("t")
        );

    [Fact]
    public void KeePassX_XML_is_read() =>
        Imported
            .FromText(
                "<!DOCTYPE KEEPASSX_DATABASE><database><group><title>g</title>"
                    + "<entry><title>t</title><password> </password><comment>a<br/>b</comment></entry></group></database>"
            )
            .Is("KeePass XML", ("g/t", "password:\n   \nnotes: a\n  b\n"));

    [Theory]
    [InlineData(
        "password: p\nusername: u\nurl: https://a.example\ntags: a, b\nTitle (2): x\nempty:\nnotes:\n  a\r\n  b\n"
    )]
    [InlineData("password: \u0001<&>\nusername: \e\nnotes:\n   lead \n")]
    [InlineData("\0binary")]
    public void An_entry_comes_back_from_a_database(string content) =>
        Assert.Equal(content, Imported.FromBytes(Database(("a/b", content)), "p").Texts["a/b"]);

    [Theory]
    [InlineData("pw", "pw", "", "")]
    [InlineData("pw\nuser: u\nsome prose\n", "pw", "u", "user: u\nsome prose\n")]
    [InlineData("the bank alice:pw\n", "pw", "alice", "the bank alice:pw\n")]
    [InlineData("# A heading\n\nText.\n", "# A heading", "", "# A heading\n\nText.\n")]
    [InlineData("prose\nPassword: pw\nmore\n", "pw", "", "prose\nmore\n")]
    [InlineData("{\"password\": \"pw\", \"port\": 1}", "pw", "", "{\"password\": \"pw\", \"port\": 1}")]
    public void Free_text_loses_nothing_on_its_way_out(string content, string password, string username, string notes)
    {
        var item = EntryText.ToCredential(Encoding.UTF8.GetBytes(content));

        Assert.Equal((password, username, notes), (item.Password, item.Username, item.Notes));
    }

    [Fact]
    public void Names_that_a_classic_store_repeats_stay_apart_on_every_run()
    {
        (string, string)[] entries = [("./a", "1"), ("a", "2"), ("a", "3"), ("a (2)", "4"), ("x//y", "5")];
        var document = KdbxReader.Read(Database(entries), [Key]).Document;
        var again = new KeePassMerger(document);

        Assert.Equal(5, document.Root.Descendants("Entry").Count());
        Assert.All(entries, entry =>
            Assert.Equal(
                MergeOutcome.Unchanged,
                again.Put(entry.Item1, Encoding.UTF8.GetBytes(entry.Item2), EntryInfo.None)
            )
        );
    }

    [FactNeeding("keepassxc-cli")]
    public void Twofish_agrees_with_KeePassXC()
    {
        using var folder = new TempFolder();
        var file = folder.Write("t.kdbx", Database("ad68f29f576f4bb9a36ad47af965346c", ("a", "pw")));

        Programs
            .Run(
                folder.Root,
                Programs.CleanEnvironment(folder.Root),
                "p\n"u8.ToArray(),
                "keepassxc-cli",
                "edit",
                "-q",
                "-u",
                "u",
                file,
                "a"
            )
            .Succeeds();

        Imported.From(file, "p").Is("KeePass database", ("a", "password: pw\nusername: u\n"));
    }

    private static byte[] Database(params (string Name, string Content)[] entries) =>
        Database(KdbxCipher.Aes256, entries);

    private static byte[] Database(string cipher, params (string Name, string Content)[] entries)
    {
        var database = new KdbxDatabase(
            KdbxHeader.New(KdbxKey.Argon2Settings(1 << 16, 1)),
            KeePassDocument.New(),
            new KdbxKey("p", null)
        );
        database.Header[HeaderField.Cipher] = Convert.FromHexString(cipher);
        var merger = new KeePassMerger(database.Document);
        Array.ForEach(entries, entry => merger.Put(entry.Name, Encoding.UTF8.GetBytes(entry.Content), EntryInfo.None));
        using var file = new MemoryStream();
        KdbxWriter.Write(database, file);
        return file.ToArray();
    }

    private static void AssertRefused(VariantDictionary kdf)
    {
        var header = KdbxHeader.New(kdf);
        header.Reseed();
        var bytes = header.ToBytes();

        Imported.Fails(Failure.Refused, "past the limit", () =>
            Imported.FromBytes(
                [.. bytes, .. System.Security.Cryptography.SHA256.HashData(bytes), .. new byte[100]],
                "p"
            )
        );
    }

    private static string Document(string entries, string meta = "") =>
        $"<KeePassFile><Meta>{meta}</Meta><Root><Group>{entries}</Group></Root></KeePassFile>";

    private static string Entry(string uuid, params (string Key, string Value)[] strings) =>
        $"<Entry><UUID>{uuid}</UUID>{string.Concat(strings.Select(pair => $"<String><Key>{pair.Key}</Key><Value>{pair.Value}</Value></String>"))}</Entry>";
}
