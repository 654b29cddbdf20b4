using System.Text;
using Foostore.Entries;
using Foostore.Exchange.Pass;

namespace Foostore.Tests.Exchange;

public sealed class PassTextTests
{
    [Theory]
    [InlineData("pw\nuser: u\n", "pw")]
    [InlineData("a:b\n", "a:b")]
    [InlineData("a: b\nurl: x\n", "a: b")]
    [InlineData(" a:b \r\n  indented\r\n", " a:b ")]
    [InlineData("pw\nsee alice:other\n", "pw")]
    [InlineData("pw\npassword: old\n", "pw")]
    [InlineData("password: pw\n", "password: pw")]
    [InlineData("{}\n", "{}")]
    [InlineData("\nalice:note\n", null)]
    public void The_first_line_stays_the_password(string content, string? password) =>
        Assert.Equal(password, PasswordRule.Find(PassText.Import(Encoding.UTF8.GetBytes(content))));

    [Theory]
    [InlineData("pw\nuser: u\nprose\n")]
    [InlineData("otpauth://totp/a?secret=AA\n")]
    [InlineData("{\n  \"a\": \"b:c\"\n}\n")]
    [InlineData("\0a:b")]
    public void Content_that_needs_no_change_gets_none(string content) =>
        Assert.Equal(content, Encoding.UTF8.GetString(PassText.Import(Encoding.UTF8.GetBytes(content))));

    [Theory]
    [InlineData("pw\nuser: u\n", "pw\nuser: u\n")]
    [InlineData("user: u\npassword: a:b\n", "a:b\nuser: u\n")]
    [InlineData("alice:pw", "pw\nalice:pw")]
    [InlineData("password:\nnotes: n\n", "\nnotes: n\n")]
    [InlineData("password: a\n  b\n", "\npassword: a\n  b\n")]
    public void An_export_puts_the_password_first(string content, string expected) =>
        Assert.Equal(expected, Encoding.UTF8.GetString(PassText.Export(Encoding.UTF8.GetBytes(content))));
}
