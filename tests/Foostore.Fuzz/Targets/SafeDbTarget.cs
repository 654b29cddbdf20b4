using System.Security.Cryptography;
using Foostore.Exchange;
using Foostore.Exchange.SafeDb;
using static Foostore.Fuzz.Checks;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>The first byte chooses an index, Y64, a crypt file, the JSON within one, or an export.</summary>
internal sealed class SafeDbTarget : ITarget
{
    private const string Opening = "0123456789abcdef0123456789abcdef0123456789abcdef0123456789ab";

    private const string Chapter = """
        {"mail/home":{"@password":"é\n\ud83d\udd11","safedb.file::key":{"file.name":"id","file.content":"YQ=="},"safedb.file::lost":{}},"typed":{"n":1,"N":[null,{"a":"b"}]}}
        """;

    private static readonly byte[] Key = new byte[32];
    private static readonly byte[] Iv = new byte[16];

    public string Name => "safedb";

    public IEnumerable<byte[]> Seeds() =>
        [
            Tagged(
                'i',
                $"[book]\r\nbcrypt.salt = 04{new string('a', 22)}\npbkdf2.salt = 1+{Y64.Encode(new byte[24])}\n"
                    + $"crypt.cipher = {Y64.Encode(new byte[96])}\n"
            ),
            Tagged('y', Y64.Encode("six by"u8)),
            Tagged('c', Encrypted(Bytes("""{"verse":{"a":"b"}}"""))),
            Tagged('j', Chapter),
            Tagged(
                'j',
                $$$$"""{"book.chapter.keys":{"web":{"crypt.cipher":"{{{{Y64.Encode(new byte[48])}}}}","content.id":"a1"}}}"""
            ),
            Tagged('e', $$"""{"web":{{Chapter}},"empty":{ } }"""),
        ];

    public bool Run(byte[] input) =>
        input switch
        {
            [(byte)'i', .. var index] => IniSection.Parse("index", TextOf(index)).FindAll(ReachesPassword).Count > 0,
            [(byte)'y', .. var text] => Decodes(text),
            [(byte)'c', .. var file] => ReadsCryptFile(TextOf(file)),
            [(byte)'j', .. var json] => ReadsCryptFile(Encrypted(json)),
            [(byte)'e', .. var export] => Imports.Accepts(export, "safedb"),
            _ => false,
        };

    /// <summary>
    /// The settings are all read before the password is asked for, and only after that come the costly hashes.
    /// </summary>
    private static bool ReachesPassword(IniSection section)
    {
        var isAsked = false;
        Require(Book.IdOf(section.Name).Length == 13);
        UnlessRefused(() => BookKey.Unwrap(section, () =>
            {
                isAsked = true;
                throw FoostoreException.Locked("There is no password.");
            }));
        return isAsked;
    }

    private static bool Decodes(byte[] input)
    {
        var (whole, text) = (input[..^(input.Length % 3)], TextOf(input));
        Require(Y64.Decode(Y64.Encode(whole), whole.Length)!.SequenceEqual(whole));
        var decoded = Y64.Decode(text, text.Length / 4 * 3);
        Require(decoded is null || Y64.Encode(decoded) == text);
        return decoded is not null;
    }

    private static bool ReadsCryptFile(string text)
    {
        if (CryptFile.Decrypt(text, Key, Iv) is not { } json)
        {
            return false;
        }

        using var source = Imports.Source([]);
        UnlessRefused(() =>
            json.At("book.chapter.keys")
                .Members()
                .Select(chapter =>
                    (Y64.Decode(chapter.Value.Text("crypt.cipher"), 48), chapter.Value.Text("content.id"))
                )
                .ToList()
        );
        return Accepts(() => Imports.Plan([.. Verse.In("chapter", json).Select(verse => verse.ToRecord(source))]));
    }

    private static string Encrypted(byte[] plaintext)
    {
        using var aes = Aes.Create();
        aes.SetKey(Key);
        return $"header\n{Opening}\n{Convert.ToBase64String(aes.EncryptCbc(plaintext, Iv))}\n"
            + $"{string.Concat(Opening.Reverse())}\n";
    }
}
