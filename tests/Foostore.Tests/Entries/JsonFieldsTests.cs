using CsCheck;
using Foostore.Entries;
using Foostore.Entries.Json;
using Foostore.Entries.Merging;

namespace Foostore.Tests.Entries;

public sealed class JsonFieldsTests
{
    private const string Book =
        "\uFEFF{\r\n\t\"z\": 1.50,\r\n\t\"db\": {\r\n\t\t\"a.b\" : null,\r\n\t\t\"on\": true\r\n\t},\r\n"
        + "\t\"hosts\": [\"h\\u00e9\", 1e3]\r\n}\r\n";

    [Theory]
    [InlineData("z", "1.50")]
    [InlineData("db.\"a.b\"", "null")]
    [InlineData("db[\"a.b\"]", "null")]
    [InlineData("hosts[0]", "hé")]
    [InlineData("hosts[1]", "1e3")]
    [InlineData("db", "{\r\n\t\"a.b\" : null,\r\n\t\"on\": true\r\n}")]
    [InlineData("hosts[2]", null)]
    [InlineData("z.deeper", null)]
    [InlineData("db[0]", null)]
    public void Values_are_read_as_written(string path, string? value) => Assert.Equal(value, Fields(Book).Get(path));

    [Fact]
    public void Paths_are_listed_in_order()
    {
        Assert.Equal(["z", "db.\"a.b\"", "db.on", "hosts[0]", "hosts[1]"], Fields(Book).Keys());
        Assert.Equal(["hosts[0]", "hosts[1]"], Fields(Book).Keys("hosts"));
    }

    [Theory]
    [InlineData("db.on", "no", false, "true", "\"no\"")]
    [InlineData("db.port", "5432", true, "true", "true,\r\n\t\t\"port\": 5432")]
    [InlineData("hosts[2]", " [null] ", true, "1e3", "1e3, [null]")]
    public void Setting_leaves_every_other_byte_alone(
        string path,
        string value,
        bool isJson,
        string before,
        string after
    ) =>
        Assert.Equal(
            Book.Replace(before, after, StringComparison.Ordinal),
            Fields(Book).Set(path, value, isJson).Text()
        );

    [Theory]
    [InlineData("z", "\r\n\t\"z\": 1.50,")]
    [InlineData("db.on", ",\r\n\t\t\"on\": true")]
    [InlineData("hosts[0]", "\"h\\u00e9\", ")]
    public void Removing_leaves_the_rest_as_it_was(string path, string gone) =>
        Assert.Equal(Book.Replace(gone, "", StringComparison.Ordinal), Fields(Book).Remove(path).Text());

    [Fact]
    public void A_path_makes_a_new_entry_JSON_with_its_parents() =>
        Assert.Equal(
            "{\n  \"db\": {\n    \"hosts\": [\n      \"043513\"\n    ]\n  }\n}\n",
            Fields("").Set("db.hosts[0]", "043513").Text()
        );

    [Theory]
    [InlineData("z.x", "'z' is a number, not a map")]
    [InlineData("db.\"a.b\".c", "'db.\"a.b\"' is null, not a map")]
    [InlineData("hosts.x", "'hosts' is a list, not a map")]
    [InlineData("db[0]", "'db' is a map, not a list")]
    [InlineData("hosts[5]", "its next is [2]")]
    [InlineData("a..b", "is not a path")]
    [InlineData("a[-1]", "is not a path")]
    [InlineData("a.\"b", "is not a path")]
    public void A_path_that_cannot_be_set_is_refused_naming_the_place(string path, string saying) =>
        AssertRefused(saying, () => Fields(Book).Set(path, "v"));

    [Fact]
    public void What_would_spoil_an_entry_is_refused()
    {
        AssertRefused("at line 2", () => Fields("{\"a\": 1,\n}").Set("b", "v"));
        AssertRefused("not valid JSON", () => Fields(Book).Set("b", "1, \"z\": 2", isJson: true));
        AssertRefused("is a text entry", () => Fields("pw\n").Append("b", "v", isJson: false));
        AssertRefused("not a list", () => Fields(Book).Append("z", "v", isJson: false));
        AssertRefused("not UTF-8 text", () => Fields("a\0b").Set("b", "v"));
        AssertRefused("deeper than the limit", () =>
            Fields(Book).Set(string.Join('.', Enumerable.Repeat("a", 100_000)), "v")
        );
    }

    [Fact]
    public void A_change_that_would_make_text_read_as_JSON_is_refused()
    {
        AssertRefused("taken for JSON", () => Fields("{").Set("user", "u"));
        AssertRefused("taken for JSON", () => Fields("{\"x7\n").Set("a:b", "u"));
        AssertRefused("taken for JSON", () => Fields("{").Set("", "{}}"));
        AssertRefused("taken for JSON", () => Fields("a: 1\n{\nb: 2\n").Remove("a"));
    }

    [Fact]
    public void Any_path_and_value_come_back_and_merge_with_another()
    {
        var text = Seeded.TextOf(4, "a", ".", "\"", "\\", "[", "]", " ", "\n", "\0", "é", "🔑", "0");
        foreach (
            var (one, other, value) in Gen.Select(text, text, text)
                .Where(sample => sample.Item1 != sample.Item2)
                .Samples(5000)
        )
        {
            var (first, second) = (
                JsonPath.Spell([new("new"), new(one)]),
                JsonPath.Spell([new("new"), new(other), new(null), new(one)])
            );

            var merged = Fields(
                ContentMerge
                    .TryMerge(Book.Bytes(), Fields(Book).Set(first, value), Fields(Book).Set(second, "v"))!
                    .Text()
            );

            Assert.Equal((value, "v"), (merged.Get(first), merged.Get(second)));
            Assert.Equal(Book, merged.Remove("new").Text());
        }
    }

    private static EntryFields Fields(string content) => new("book", content.Bytes());

    private static void AssertRefused(string saying, Func<byte[]> change) =>
        Assert.Contains(saying, Assert.Throws<FoostoreException>(change).Message, StringComparison.Ordinal);
}
