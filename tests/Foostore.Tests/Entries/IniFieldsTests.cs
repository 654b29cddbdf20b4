using System.Text;
using Foostore.Entries;

namespace Foostore.Tests.Entries;

public sealed class IniFieldsTests
{
    private const string Sample = """
        ; by hand
        top = 1
        [db]  # the main one
        host = db.example
        pw="a;b # c: d"
          skip.tls = no
        empty =

        [profile dev]
        bare
        s3 =
            size = 5
        [db.prod]
        host = p

        """;

    [Theory]
    [InlineData("", "\n")]
    [InlineData("\uFEFF", "\r\n")]
    [InlineData("", "\r")]
    [InlineData("", " \t\n")]
    public void Values_are_read_as_written_however_the_lines_end(string mark, string lineBreak)
    {
        var fields = Of(mark + Sample.Replace("\n", lineBreak, StringComparison.Ordinal));

        Assert.Equal(
            [
                "db.host=db.example",
                "db.pw=\"a;b # c: d\"",
                "db.skip.tls=no",
                "db.empty=",
                "profile dev.bare=",
                "profile dev.s3=size = 5",
                "db.prod.host=p",
            ],
            fields.Keys().Select(key => $"{key}={fields.Get(key.ToUpperInvariant())}")
        );
        Assert.Equal(["bare", "s3"], fields.KeysWithin("Profile dev"));
    }

    [Theory]
    [InlineData("db.host", "x", "host = db.example", "host = x")]
    [InlineData("DB.PW", "x", "\"a;b # c: d\"", "x")]
    [InlineData("db.empty", "x", "empty =", "empty = x")]
    [InlineData("db.new.key", "x", "empty =\n", "empty =\nnew.key = x\n")]
    [InlineData("db.prod.port", "a\nb", "host = p\n", "host = p\nport = a\n    b\n")]
    [InlineData("profile dev.bare", "x", "bare", "bare = x")]
    [InlineData("profile dev.s3", "x", "\n    size = 5", " x")]
    [InlineData("a.example.token", "x", "host = p\n", "host = p\n\n[a.example]\ntoken = x\n")]
    [InlineData("db.host", null, "host = db.example\n", "")]
    [InlineData("profile dev.s3", null, "s3 =\n    size = 5\n", "")]
    public void A_change_keeps_every_other_byte(string key, string? value, string before, string after) =>
        Assert.All(["\n", "\r\n"], lineBreak =>
        {
            var fields = Of("\uFEFF" + Sample.ReplaceLineEndings(lineBreak));
            var expected =
                "\uFEFF" + Sample.Replace(before, after, StringComparison.Ordinal).ReplaceLineEndings(lineBreak);

            Assert.Equal(expected, Text(value is null ? fields.Remove(key) : fields.Set(key, value)));
        });

    [Theory]
    [InlineData("db.host", " x")]
    [InlineData("db.host", "x\n[other]\nkey = y")]
    [InlineData("db.host", "x\rkey = y")]
    [InlineData("db.host", "a\0")]
    [InlineData("db.pw", "")]
    [InlineData("db.a=b", "x")]
    [InlineData("db.;key", "x")]
    [InlineData("a]b.key", "x")]
    public void A_change_that_would_read_back_otherwise_is_refused(string key, string value) =>
        Assert.Equal(Failure.Refused, Assert.Throws<FoostoreException>(() => Of(Sample).Set(key, value)).Failure);

    [Fact]
    public void A_repeated_key_is_never_guessed()
    {
        var fields = Of("[Peer]\nKey = a=\n[Peer]\nKey = b=");

        Assert.Equal(["Peer.Key[0]", "Peer.Key[1]"], fields.Keys());
        Assert.True(fields.Has("peer.key"));
        Assert.Throws<FoostoreException>(() => fields.Get("Peer.Key"));
        Assert.Throws<FoostoreException>(() => fields.Set("Peer.Other", "x"));
        Assert.Equal("[Peer]\nKey = a=\n[Peer]\nKey = c", Text(fields.Set("Peer.Key[1]", "c")));
    }

    [Theory]
    [InlineData("[work]\nuser: kim\n", "work.pin")]
    [InlineData("[secret]\nkim\n", "secret.pin")]
    [InlineData("pw\nurl: https://x.example/?a=b\nA=b\n", "a.b")]
    [InlineData("notes: my file\n  [db]\n  host = x\n", "db.host")]
    [InlineData("pw\nuser: kim\n[db]\nhost = x\n", "other.key")]
    [InlineData("pw\n[db]\nhost = x\n", "db.host")]
    [InlineData("password: pw\n[db]\nhost = x\n", "db.port")]
    [InlineData("xK9=mQ2v\n[db]\nhost = x\n", "db.host")]
    [InlineData("c2VjcmV0MQ==\n[db]\nhost = x\n", "db.host")]
    [InlineData("#hunter2\n[db]\nhost = x\n", "db.host")]
    [InlineData("[db]\nCall them at noon\nhost = x\n", "db.host")]
    [InlineData("[db]\nhost = x\n[[more]]\nname = y\n", "db.name")]
    public void A_text_entry_keeps_its_fields(string text, string key)
    {
        var fields = Of(text);

        Assert.Equal(TextFields.List(fields.Content).Select(field => field.Key), fields.Keys());
        Assert.Equal(TextFields.Get(fields.Content, key), fields.Get(key));
        Assert.Equal(TextFields.Set(fields.Content, key, "new"), fields.Set(key, "new"));
    }

    [Fact]
    public void An_INI_entry_keeps_its_text_fields()
    {
        var fields = Of("[db]\n# Name: laptop\nhost = x\ndb.port: 1\n");

        Assert.Equal(["# Name", "db.port", "db.host"], fields.Keys());
        Assert.Equal(TextFields.Set(fields.Content, "db.port", "2"), fields.Set("db.port", "2"));
    }

    [Theory]
    [InlineData("[db]\nhost = x\n", "db.host", false)]
    [InlineData("[db]\nhost = x\n", "host", true)]
    [InlineData("pw\n[db]\nhost = x\n", "db.host", true)]
    [InlineData("pw\n[db]\nhost = x\n", "user", false)]
    public void A_key_that_misses_its_section_is_told_of(string text, string key, bool isTold) =>
        Assert.Equal(isTold, Of(text).WhyNoSectionTakes(key) is not null);

    [Fact]
    public void The_sections_stay_in_reach_beside_a_password_field()
    {
        var fields = new EntryFields("x", Of("[db]\nhost = x\n").ReplacePassword("new"));

        Assert.Equal("new", PasswordRule.Find(fields.Content));
        Assert.Equal("[db]\nhost = x\nport = 1\npassword: new\n", Text(fields.Set("db.port", "1")));
    }

    [Fact]
    public void No_INI_key_is_the_entrys_password_or_user_but_passwords_are_censored()
    {
        var sections = "[db]\npassword = apple-77\n;pass=pear-88\nhost = x\n";

        Assert.Equal("pass=word1", PasswordRule.Find(Of("pass=word1\n" + sections).Content));
        Assert.Null(Of("user = kim\n" + sections).Lookup("username"));
        Assert.Equal("[db]", PasswordRule.Find(Of(sections).Content));
        Assert.NotNull(PasswordRule.Locate(Of(sections).Content)!.Doubt);
        Assert.Equal(
            "CENSORED\npassword = CENSORED\n;pass=CENSORED\nhost = x\n",
            PasswordRule.Censor(Of(sections).Content)
        );
    }

    [Theory]
    [InlineData("\u00A0a#b;c", 0)]
    [InlineData("'a'", 1)]
    [InlineData("a  # checked", 1)]
    public void Quotes_and_comments_are_kept_with_a_warning(string value, int expected)
    {
        List<string> warnings = [];

        Assert.Equal(value.Trim(), Of($"[db]\npw = {value}\n").Require("db.pw", warnings.Add));
        Assert.Equal(expected, warnings.Count);
    }

    private static EntryFields Of(string text) => new("x", Encoding.UTF8.GetBytes(text));

    private static string Text(byte[] content) => Encoding.UTF8.GetString(content);
}
