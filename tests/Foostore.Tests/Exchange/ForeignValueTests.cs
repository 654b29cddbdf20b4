using System.Text.Json.Nodes;
using Foostore.Exchange.Importing;
using Foostore.Exchange.Sources;

namespace Foostore.Tests.Exchange;

/// <summary>Values that do not simply stand where the password usually does.</summary>
public sealed class ForeignValueTests
{
    [Theory]
    [InlineData("{REF:P@T:Main}", "p1")]
    [InlineData("{ref:u@a:a.example}-{Title}", "kim-t")]
    [InlineData("{REF:N@O:blue}", "blue")]
    [InlineData("{S:pin}{URL:HOST}", "07b.example")]
    [InlineData("{x}{{}a}", "{x}{{}a}")]
    [InlineData("{REF:U@T:Twin}", "same")]
    [InlineData("{REF:P@T:Twin}", null)]
    [InlineData("{REF:P@T:Nobody}", null)]
    [InlineData("{REF:P@T:{S:pin}}", null)]
    [InlineData("{S:missing}", null)]
    [InlineData("{PASSWORD}", null)]
    [InlineData("{S:pin}{TIMEOTP}", null)]
    public void A_KeePass_placeholder_is_filled_in_or_its_entry_is_named(string written, string? password)
    {
        static string Entry(params string[] strings) =>
            "<Entry>"
            + string.Concat(
                strings.Chunk(2).Select(pair => $"<String><Key>{pair[0]}</Key><Value>{pair[1]}</Value></String>")
            )
            + "</Entry>";

        var imported = Imported.FromText(
            "<KeePassFile><Root><Group>"
                + Entry(
                    "Title",
                    "Main",
                    "UserName",
                    "kim",
                    "Password",
                    "p1",
                    "URL",
                    "https://a.example/",
                    "Notes",
                    "{S:c}",
                    "c",
                    "blue"
                )
                + Entry("Title", "Twin", "UserName", "same", "Password", "p2")
                + Entry("Title", "Twin", "UserName", "same", "Password", "p3")
                + Entry("Title", "t", "Password", written, "PIN", "07", "URL", "https://b.example/x")
                + "</Group></Root></KeePassFile>"
        );

        Assert.Equal(password ?? written, imported.Password("t"));
        Assert.Equal(password is null ? ["t"] : [], imported.Doubts.Select(doubt => doubt.Name));
    }

    [Theory]
    [InlineData("111", "pop_username=kim pop_password=p1 smtp_username=out smtp_password=p2", "p1", "kim")]
    [InlineData("111", "pop_password= smtp_username=out smtp_password=p2", "p2", "out")]
    [InlineData("109", "password= disk_password=p2 wireless_password=p1", "p1", null)]
    [InlineData("109", "password=p1 wireless_password=p2", "p1", null)]
    [InlineData("110", "admin_console_username=kim admin_console_password=p1", "p1", "kim")]
    [InlineData("112", "username=kim credential=p1", "p1", "kim")]
    [InlineData("101", "telephonePin=07", "07", null)]
    [InlineData("002", "cvv=123 pin=07", null, null)]
    public void Every_1Password_category_gives_its_password(
        string category,
        string fields,
        string? password,
        string? user
    )
    {
        var pairs = fields.Split(' ').Select(field => field.Split('=')).ToList();
        var section = string.Join(
            ',',
            pairs.Select(pair => $$$"""{"id":"{{{pair[0]}}}","value":{"concealed":"{{{pair[1]}}}"}}""")
        );
        var imported = Imported.FromText(
            $$$"""{"accounts":[{"vaults":[{"items":[{"categoryUuid":"{{{category}}}","overview":{"title":"t"},"details":{"sections":[{"fields":[{{{section}}}]}]}}]}]}]}"""
        );

        Assert.Equal((password, user), (imported.Password("t"), imported.Field("t", "username")));
        Assert.All(pairs, pair => Assert.Contains(pair[1], imported.Texts["t"], StringComparison.Ordinal));
    }

    [Fact]
    public void Our_JSON_keeps_header_members_of_a_later_release()
    {
        const string Value = """{ "a" : [ 1.50, "x:\" y", {}, [ ] ],  "b": null }""";
        using var source = Source($$"""{"later": {{Value}}, "n": 2}""");

        var members = Assert.Single(ForeignFormats.Read(source).Records).Info.UnknownMembers;

        Assert.Equal(["later", "n"], members.Select(member => member.Key));
        Assert.Equal("""{"a":[1.50,"x:\" y",{},[]],"b":null}""", members[0].Value);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Value), JsonNode.Parse(members[0].Value)));
    }

    [Theory]
    [InlineData("""{"origin": "~/.profile"}""")]
    [InlineData("""{"name": 1}""")]
    [InlineData("[]")]
    public void No_such_member_passes_for_a_known_one(string header)
    {
        using var source = Source(header);

        Imported.Fails(Failure.Refused, "Entry 1", () => ForeignFormats.Read(source));
    }

    private static ImportSource Source(string header) =>
        new("export", () => "")
        {
            Content = System.Text.Encoding.UTF8.GetBytes(
                $$"""{"foostore":1,"entries":[{"name":"t","header":{{header}},"text":""}]}"""
            ),
        };
}
