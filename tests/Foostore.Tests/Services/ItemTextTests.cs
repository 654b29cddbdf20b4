using System.Text;
using Foostore.Entries;
using Foostore.Entries.Logins;
using Foostore.Services.Bus;
using Foostore.Services.SecretItems;
using Foostore.Services.SecretService;

namespace Foostore.Tests.Services;

public sealed class ItemTextTests
{
    private const string Usual = "password: s3crét\nlabel: Mail\nattribute.user: kim\n";

    [Fact]
    public void Any_item_comes_back_exactly()
    {
        var random = new Random(15);
        string[] pieces =
        [
            "a",
            "A",
            " ",
            "\t",
            "\n",
            "\r",
            ":",
            "\"",
            "\\",
            "{",
            "é",
            "e\u0301",
            "\uFEFF",
            "\u0085",
            "😀",
            "/",
            ".",
        ];
        string Text() => string.Concat(random.GetItems(pieces, random.Next(6)));

        for (var round = 0; round < 3000; round++)
        {
            var item = new Item
            {
                Collection = CollectionList.IdOf(Text()),
                Label = Text(),
                ContentType = Text(),
                Attributes = new[] { Text(), Text(), Text() }.Distinct().ToDictionary(key => key, _ => Text()),
                Secret = round % 4 == 0 ? random.GetItems<byte>([0, 10, 65, 255], 3) : Encoding.UTF8.GetBytes(Text()),
            };
            var name = ItemNames.For(item);

            Assert.True(
                item.IsSameAs(ItemText.Read(name, ItemText.Write(item, Encoding.UTF8.GetBytes(Text())))),
                $"{round}"
            );
            Assert.Matches("^keyring/[^/]+$", EntryName.Parse(name));
        }
    }

    [Theory]
    [InlineData("utf-8", "\uFEFFPassword: s3crét\r\n\r\nLABEL: Mail\r\nAttribute.user:   kim")]
    [InlineData("utf-16", "\uFEFF" + Usual)]
    [InlineData("utf-8", "s3crét\nlabel: Mail\nattribute.user: kim\n")]
    [InlineData("utf-8", "password_base64: AAE=\n" + Usual)]
    public void An_entry_is_read_as_people_save_it(string encoding, string text)
    {
        var usual = ItemText.Read("keyring/a", Encoding.UTF8.GetBytes(Usual));

        Assert.True(usual.IsSameAs(ItemText.Read("keyring/a", Encoding.GetEncoding(encoding).GetBytes(text))));
    }

    [Theory]
    [InlineData("label: Mail\n", "no field 'password'")]
    [InlineData("password_base64: ?\n", "not base64")]
    [InlineData("password: a\0\n", "not UTF-8")]
    [InlineData("password: a\n\"attribute.\\u0000\": b\n", "NUL")]
    public void An_entry_that_is_no_item_is_refused_with_the_cause(string text, string cause)
    {
        var error = Assert.Throws<FoostoreException>(() => ItemText.Read("keyring/a", Encoding.UTF8.GetBytes(text)));

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("github.com")]
    [InlineData("https://github.com/")]
    [InlineData("github.com/kim")]
    [InlineData("github.com?")]
    [InlineData("github.com:443")]
    [InlineData("github.com\nurl: https://github.com")]
    public void A_label_or_an_attribute_makes_no_login_for_a_site(string label)
    {
        var attributes = new Dictionary<string, string> { ["url"] = "https://github.com" };
        var item = new Item
        {
            Label = label,
            Attributes = attributes,
            Secret = [.. "s3cret"u8],
        };

        Assert.Empty(Labels.Of(ItemNames.For(item), ItemText.Write(item, [])).Sites);
    }

    [Fact]
    public void A_binary_secret_is_censored()
    {
        var content = ItemText.Write(new Item { Secret = [0, 1, 2, 3, 4, 5] }, [.. "pass: other\n"u8]);

        Assert.DoesNotContain("AAECAwQF", PasswordRule.Censor(content), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("service=gh:*", true)]
    [InlineData("Service = GH:github.com", true)]
    [InlineData("empty=*", true)]
    [InlineData("*token*", true)]
    [InlineData("service=gh", false)]
    [InlineData("user=*", false)]
    [InlineData("", false)]
    public void A_rule_goes_by_an_attribute_or_the_label(string rule, bool isChosen)
    {
        var attributes = new Dictionary<string, string> { ["service"] = "gh:github.com", ["empty"] = "" };

        Assert.Equal(isChosen, new DeviceRules([rule]).Choose(new Item { Label = "A Token", Attributes = attributes }));
    }

    [Fact]
    public void A_shared_secret_with_leading_zeros_gives_the_same_key_as_for_other_programs()
    {
        // With the generator as the other side's key, the shared secret is the public key itself.
        var exchange = Enumerable
            .Range(0, 100_000)
            .Select(_ => new KeyExchange())
            .First(one => one.PublicKey.Length < 128);
        byte[] padded = [.. new byte[128 - exchange.PublicKey.Length], .. exchange.PublicKey];
        using var aes = System.Security.Cryptography.Aes.Create();
        aes.Key = System.Security.Cryptography.HKDF.DeriveKey(new("SHA256"), padded, 16);

        var sent = new WireSecret("/", aes.IV, aes.EncryptCbc("s3cret"u8, aes.IV), "");

        Assert.Equal("s3cret"u8.ToArray(), exchange.Agree([2]).Open(sent));
    }
}
