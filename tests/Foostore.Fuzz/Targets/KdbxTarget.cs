using System.IO.Compression;
using System.Xml;
using Foostore.Exchange.Importing;
using Foostore.Exchange.Kdbx;
using static Foostore.Fuzz.Checks;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>The first byte chooses a whole file, what lies behind its encryption, or an XML export.</summary>
internal sealed class KdbxTarget : ITarget
{
    private const string Entry = """
        <Entry><UUID>AAAAAAAAAAAAAAAAAAAAAQ==</UUID><Tags>a;b</Tags>
        <Times><LastModificationTime>AAAAAA4AAAA=</LastModificationTime><Expires>True</Expires><ExpiryTime>2030-01-02T03:04:05Z</ExpiryTime></Times>
        <String><Key>Title</Key><Value>mail</Value></String><String><Key>Password</Key><Value Protected="True">cHc=</Value></String>
        <String><Key>Notes</Key><Value>{REF:T@I:00000000000000000000000000000001}&#13;</Value></String>
        <Binary><Key>file</Key><Value Ref="0"/></Binary><History><Entry/></History></Entry>
        """;

    public string Name => "kdbx";

    public IEnumerable<byte[]> Seeds()
    {
        var aes = new VariantDictionary()
            .WithBytes("$UUID", Convert.FromHexString("c9d9f39a628a4460bf740d08c18a4fea"))
            .WithUInt64("R", 1);
        var version3 = Version3Header();
        yield return Written(KdbxHeader.New(aes), []);
        yield return Written(KdbxHeader.New(KdbxKey.Argon2Settings(16 << 10, passes: 1)), []);
        yield return Written(version3, binaries: null);
        yield return Inner(Document(Entry));
        foreach (
            var (key, value) in new[]
            {
                ("otp", "key=JBSWY3DP&amp;step=30&amp;size=6"),
                ("TimeOtp-Secret-Hex", "0a 0b"),
                ("TOTP Seed", "JBSWY3DP"),
            }
        )
        {
            yield return Inner(Document($"<Entry><String><Key>{key}</Key><Value>{value}</Value></String></Entry>"));
        }

        yield return Tagged(
            'x',
            Document(
                $"""<Entry><Binary><Key>f</Key><Value Ref="0"/></Binary><Binary><Value Compressed="True">{Packed()}</Value></Binary></Entry>"""
            )
        );
        yield return
        [
            .. Tagged('x', """<?xml version="1.0" encoding="windows-1251"?><KeePassFile><Root><Group>"""),
            0xE4,
            .. "</Group></Root></KeePassFile>"u8,
        ];
        yield return Tagged(
            'x',
            "<!DOCTYPE KEEPASSX_DATABASE><database><group><title>g</title><entry><title>t</title><comment>a<br/>b</comment><bin>YQ==</bin></entry></group></database>"
        );
    }

    public bool Run(byte[] input) =>
        input switch
        {
            [(byte)'f', .. var file] => Accepts(() => ReadFile(file)),
            [(byte)'i', .. var inner] => Accepts(() => ReadInner(inner)),
            [(byte)'x', .. var xml] => Imports.Accepts(xml, "keepass"),
            _ => false,
        };

    private static KdbxDatabase? ReadFile(byte[] file)
    {
        var cursor = new ByteCursor(file);
        var header = KdbxHeader.Read(ref cursor);
        var written = new ByteCursor(header.ToBytes());
        Require(KdbxHeader.Read(ref written).ToBytes().SequenceEqual(header.ToBytes()));

        var settings = header.IsVersion4
            ? VariantDictionary.Read(header[HeaderField.KdfParameters])
            : new VariantDictionary().WithBytes("R", header[HeaderField.AesKdfRounds]);
        Require(VariantDictionary.Read(settings.ToBytes()).ToBytes().SequenceEqual(settings.ToBytes()));
        bool Exceeds(string name, ulong most) => settings.Bytes(name).Length > 0 && settings.Number(name) > most;
        if (Exceeds("R", 1000) || Exceeds("M", 64 << 10) || Exceeds("I", 2))
        {
            return null;
        }

        // In version 4 the header's hash would keep a changed header from the key derivation and the cipher.
        var key = new KdbxKey("password", null);
        var cipher = new KdbxCipher(header, key.Material(header));
        Require(cipher.Unpad(cipher.Decrypt(cipher.Encrypt(file))).SequenceEqual(file));
        return KdbxReader.Read(file, [key]);
    }

    private static List<ImportItem>? ReadInner(byte[] inner)
    {
        using var source = Imports.Source([]);
        try
        {
            return Imports.Plan([.. new KeePassEntries(KdbxReader.ReadInner(inner)).Import(source)]);
        }
        catch (Exception error) when (error is XmlException or FormatException or InvalidDataException)
        {
            // The reader reports these as damage.
            return null;
        }
    }

    private static string Document(string entries) =>
        $"""
            <?xml version="1.0" encoding="utf-8"?>
            <KeePassFile><Meta><RecycleBinUUID>Ag==</RecycleBinUUID><Binaries><Binary ID="0">YQ==</Binary></Binaries></Meta>
            <Root><Group><Group><Name>g</Name><Notes>n</Notes>{entries}</Group><Group><UUID>Ag==</UUID><Entry/></Group></Group></Root></KeePassFile>
            """;

    private static byte[] Inner(string xml) =>
        [(byte)'i', 1, 4, 0, 0, 0, 3, 0, 0, 0, 2, 1, 0, 0, 0, 9, 3, 2, 0, 0, 0, 1, 65, 0, 0, 0, 0, 0, .. Bytes(xml)];

    private static KdbxHeader Version3Header()
    {
        var cursor = new ByteCursor([.. KdbxHeader.New(new VariantDictionary()).ToBytes()[..8], 1, 0, 3, 0, 0, 0, 0]);
        var header = KdbxHeader.Read(ref cursor);
        header[HeaderField.Cipher] = Convert.FromHexString(KdbxCipher.Aes256);
        header[HeaderField.Compression] = LittleEndian.Bytes32(1);
        header[HeaderField.Iv] = new byte[16];
        header[HeaderField.AesKdfRounds] = LittleEndian.Bytes64(1);
        header[HeaderField.InnerStreamId] = LittleEndian.Bytes32(2);
        return header;
    }

    private static byte[] Written(KdbxHeader header, List<byte[]>? binaries)
    {
        using var file = new MemoryStream();
        KdbxWriter.Write(
            new KdbxDatabase(
                header,
                new KeePassDocument(SafeXml.Parse(Document("")), binaries),
                new KdbxKey("password", null)
            ),
            file
        );
        return [(byte)'f', .. file.ToArray()];
    }

    private static string Packed()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write("attached"u8);
        }

        return Convert.ToBase64String(packed.ToArray());
    }
}
