using System.Text;
using Foostore.Entries.Comparing;

namespace Foostore.Tests.Entries;

public sealed class FieldComparisonTests
{
    [Theory]
    [InlineData("password: a\nurl: x\n", "Password: b\nurl: x\npin: 1\n", "password a>b|pin >1")]
    [InlineData("first\nuser: kim\n", "password: second\n", "password first>second|user kim>")]
    [InlineData("kim:first", "kim:second", "password first>second")]
    [InlineData("se: cret\n", "se: nse\n", "(first line) se: cret>se: nse")]
    [InlineData("pw\nurl: x\nurl: y\n", "pw\nurl: x\nurl: z\n", "url y>z")]
    [InlineData("pw\none\ntwo\n", "pw\ntwo\nthree\n", "(other text) one>|(other text) >three")]
    [InlineData("pw\nurl: x\n", "pw\r\nurl: x\r\n", "(layout) text>text")]
    [InlineData("""{"db": {"key": 1, "port": 2}}""", """{"db": {"key": [3], "port": 2}}""", "db.key 1>|db.key[0] >3")]
    [InlineData("a\0", "b", "(content) binary or large>text")]
    [InlineData(null, "pw", "password >pw")]
    [InlineData("", null, "(layout) text>")]
    [InlineData("pw\nurl: x\n", "pw\nurl: x\n", "")]
    public void What_differs_is_given_by_field(string? before, string? after, string expected)
    {
        var rows = Compare(before, after).Where(row => row.Change != FieldChange.Same);

        Assert.Equal(expected, string.Join('|', rows.Select(row => Spell(row, reveal: true))));
    }

    [Theory]
    [InlineData("Zq7\n")]
    [InlineData("Zq: x\n")]
    [InlineData("kim:Zq7")]
    [InlineData("pw\nnotes: first\n  Zq7\n")]
    [InlineData("pw\nthe door code is Zq7\n")]
    [InlineData("pw\nthe door code is Zq: keep it\n")]
    [InlineData("pw\nZq7-1234: used\n")]
    [InlineData("pw\npin: Zq7\n")]
    [InlineData("pw\nlogin: kim:Zq7\n")]
    [InlineData("pw\nuser: kim Zq7\n")]
    [InlineData("pw\nurl: https://kim:Zq7@x.example/\n")]
    [InlineData("pw\nurl: https://x.example/?token=Zq7\n")]
    [InlineData("pw\nurl: https://x.example/hooks/Zq7\n")]
    [InlineData("pw\nexpires: Zq7\n")]
    [InlineData("password: Zqabc\nuser: Zqabc\nold Zqabc: x\n")]
    [InlineData("""{"list": [{"user": "Zq7"}]}""")]
    [InlineData("{\n\"token\" \"Zq7\"")]
    [InlineData("TOKEN=Zq7\nOTHER=Zq7\n")]
    public void No_secret_shows_until_it_is_revealed(string content)
    {
        List<ComparedField> rows = [.. Compare(content, "other"), .. Compare(null, content)];

        Assert.DoesNotContain("Zq", string.Concat(rows.Select(row => Spell(row, reveal: false) + row)));
        Assert.Contains("Zq", string.Concat(rows.Select(row => Spell(row, reveal: true))));
    }

    [Fact]
    public void A_user_name_a_plain_address_and_a_date_show()
    {
        var rows = Compare(
            null,
            "pw\nuser: kim@x.example\nurl (2): a\nurl: https://x.example/login\nexpires: 2030-01-31"
        );

        Assert.Equal(
            [
                "password >********",
                "user >kim@x.example",
                "url (2) >********",
                "url >https://x.example/login",
                "expires >2030-01-31",
            ],
            rows.Select(row => Spell(row, reveal: false))
        );
    }

    private static List<ComparedField> Compare(string? before, string? after) =>
        FieldComparison.Between(Bytes(before), Bytes(after));

    private static byte[]? Bytes(string? text) => text is null ? null : Encoding.UTF8.GetBytes(text);

    private static string Spell(ComparedField row, bool reveal) =>
        $"{row.Label} {row.Before?.Text(reveal)}>{row.After?.Text(reveal)}";
}
