using CsCheck;
using Foostore.Entries;
using Foostore.Entries.Json;

namespace Foostore.Tests.Entries;

public sealed class TextFieldsTests
{
    private static readonly Gen<string> Awkward = Seeded.TextOf(
        6,
        "a",
        "B",
        "043513",
        ":",
        ": ",
        " ",
        "  ",
        "\t",
        "\n",
        "\r",
        "\r\n",
        "\"",
        "\\",
        "{",
        "}",
        "é",
        "密",
        "🔑",
        "\uFEFF"
    );
    private static readonly Gen<string> Contents = Seeded.TextOf(
        8,
        "pw",
        "a: 1",
        "b:",
        "url:   x",
        "\n",
        "\n",
        "\r\n",
        "\r",
        "  more",
        "\t",
        "alice:pw"
    );

    [Fact]
    public void Any_key_and_value_come_back_and_no_other_byte_changes()
    {
        foreach (
            var (content, key, value) in Gen.Select(Contents, Gen.OneOf(Awkward, Gen.OneOf("A", "b", "url")), Awkward)
                .Samples(30_000)
        )
        {
            var changed = TextFields.Set(content.Bytes(), key, value);

            Assert.Equal(value, TextFields.Get(changed, key));
            var old = FieldSyntax.Parse(content).FirstOrDefault(block => block.HasKey(key));
            Assert.StartsWith(content[..(old?.AfterColon ?? content.Length)], changed.Text(), StringComparison.Ordinal);
            Assert.EndsWith(content[(old?.Next ?? content.Length)..], changed.Text(), StringComparison.Ordinal);
            Assert.Equal(Others(content.Bytes(), key), Others(changed, key));
            Assert.Equal(TextFields.OtherLines(content.Bytes()), TextFields.OtherLines(changed));
            Assert.Null(JsonPart.TryParseMap(changed));
        }
    }

    [Fact]
    public void A_built_entry_lists_its_fields()
    {
        foreach (var fields in Gen.Select(Awkward, Awkward).Array[0, 4].Samples(5000))
        {
            Assert.Equal(fields, TextFields.List(TextFields.Build(fields)));
        }
    }

    [Theory]
    [InlineData("", "pin", "043513", "pin: 043513\n")]
    [InlineData("pw", "user", "u", "pw\nuser: u\n")]
    [InlineData("pw\r\n", "notes", "a\nb", "pw\r\nnotes: a\r\n  b\r\n")]
    [InlineData("\uFEFFUser:   u\r\nurl: x", "user", "v", "\uFEFFUser:   v\r\nurl: x")]
    [InlineData("notes: a\n  b\nurl: x\n", "notes", " c", "notes:\n   c\nurl: x\n")]
    [InlineData("", "a: b", "c", "\"a: b\": c\n")]
    public void Fields_are_written_readably(string before, string key, string value, string after) =>
        Assert.Equal(after, TextFields.Set(before.Bytes(), key, value).Text());

    [Fact]
    public void Removing_takes_every_field_of_that_key_and_nothing_else() =>
        Assert.Equal("pw\r\nb: 2\r\n", TextFields.Remove("pw\r\nA: 1\r\n  more\r\nb: 2\r\na: 3".Bytes(), "a").Text());

    [Fact]
    public void Tokens_and_URLs_are_not_fields() =>
        Assert.Equal(
            ["alice:pw", "https://x.example", ""],
            TextFields.OtherLines("alice:pw\nhttps://x.example\n\nk: v\n".Bytes())
        );

    [Fact]
    public void Bytes_that_are_not_UTF8_survive() =>
        Assert.Equal([0xE9, .. "\nk: v\n"u8], TextFields.Set([0xE9, 10], "k", "v"));

    [Fact]
    public void A_value_that_would_make_the_entry_binary_is_refused() =>
        Assert.Throws<FoostoreException>(() => TextFields.Set([], "k", "a\0b"));

    private static List<(string, string)> Others(byte[] content, string key) =>
        [.. TextFields.List(content).Where(field => !field.Key.Equals(key, StringComparison.OrdinalIgnoreCase))];
}
