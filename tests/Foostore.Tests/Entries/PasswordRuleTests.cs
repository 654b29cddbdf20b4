using CsCheck;
using Foostore.Entries;

namespace Foostore.Tests.Entries;

public sealed class PasswordRuleTests
{
    [Theory]
    [InlineData("pw", "pw")]
    [InlineData("pw\n", "pw")]
    [InlineData("pw\r\nuser: u\r\n", "pw")]
    [InlineData("alice:pw", "pw")]
    [InlineData("https://x.example/ alice:pw", "pw")]
    [InlineData("url: https://x.example\nPassword: pw", "pw")]
    [InlineData("\uFEFFpw\n", "pw")]
    [InlineData("pass: old\npassword: a:b\n", "a:b")]
    [InlineData("a:b:pw", "pw")]
    [InlineData("My bank\nlogin: alice:pw\n", "pw")]
    [InlineData("pw\nurl: db:5432\nnotes: see a:b\nopens: 10:30\nhost: db.example:5432\n", "pw")]
    [InlineData("correct: horse\nuser: u\n", "correct: horse")]
    [InlineData("{x7", "{x7")]
    [InlineData("{\"user\": \"a:b\", \"Password\": \"pw\"}", "pw")]
    [InlineData("{\"user\":\"u\"}", null)]
    [InlineData("{\"password\":\"pw\",}", null)]
    [InlineData("username: u\n", null)]
    [InlineData("title\npassword:\n", null)]
    [InlineData("otpauth://totp/A:b?secret=JBSWY3DP\n", null)]
    [InlineData("", null)]
    [InlineData("a\0b", null)]
    public void The_password_is_found(string content, string? password) =>
        Assert.Equal(password, PasswordRule.Find(content.Bytes()));

    [Theory]
    [InlineData("alice:s3cret-1", "alice:CENSORED")]
    [InlineData("https://x.example/ alice:a\nbob:b:c d\n", "https://x.example/ alice:CENSORED\nbob:b:CENSORED d\n")]
    [InlineData("hunter2\r\nuser: u\r\nnotes: was hunter2!\r\n", "CENSORED\r\nuser: u\r\nnotes: was CENSORED!\r\n")]
    [InlineData("Password: one\n  two\npass: old\nurl: x\n", "Password: CENSORED\npass: CENSORED\nurl: x\n")]
    [InlineData("pw\notp: jbsw y3dp\n", "CENSORED\notp: CENSORED\n")]
    [InlineData("pw\notpauth://totp/My Bank?secret=JBSWY3DP\nkey JBSWY3DP", "CENSORED\nCENSORED\nkey CENSORED")]
    [InlineData("hunter2\nhost: db:5432\n", "CENSORED\nhost: db:CENSORED\n")]
    [InlineData("pw\nurl: postgres://u:other@db/x\n", "CENSORED\nurl: postgres://u:CENSORED@db/x\n")]
    [InlineData("title\ndb:\n  password: other\n", "CENSORED\ndb:\n  password: CENSORED\n")]
    [InlineData(
        "{\"é\":\"u\",\"password\":\"a\\\"bcd\",\"db\":{\"pass\":12,\"otp\":\"JBSW\"},\"n\":\"is a\\u0022bcd\"}",
        "{\"é\":\"u\",\"password\":\"CENSORED\",\"db\":{\"pass\":CENSORED,\"otp\":\"CENSORED\"},\"n\":\"CENSORED\"}"
    )]
    public void Secrets_are_censored(string content, string shown) =>
        Assert.Equal(shown, PasswordRule.Censor(content.Bytes()));

    [Fact]
    public void Whichever_rule_finds_the_password_it_is_not_shown()
    {
        var contents = Seeded.TextOf(
            9,
            "s3cret",
            "alice",
            ":",
            ": ",
            " ",
            "\n",
            "\r\n",
            "password",
            "url",
            "https://",
            "@",
            "/",
            "otpauth://",
            "{",
            "\"",
            "}"
        );
        foreach (var content in contents.Samples(30_000).Select(text => text.Bytes()))
        {
            var shown = PasswordRule.Censor(content);
            if (PasswordRule.Find(content) is { Length: >= 4 } password)
            {
                Assert.DoesNotContain(password, shown, StringComparison.Ordinal);
            }
        }
    }
}
