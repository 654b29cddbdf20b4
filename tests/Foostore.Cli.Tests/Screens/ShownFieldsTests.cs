using System.Text;
using Foostore.Cli.Screens.Browsing;

namespace Foostore.Cli.Tests.Screens;

public sealed class ShownFieldsTests
{
    [Theory]
    [InlineData("password: S3CRET\nusername: kim\nnotes: the code is S3CRET2\n", "kim")]
    [InlineData("S3CRET\nlogin: kim\nrecovery S3CRET2\nS3CRET3 was the old one: do not use\n", "kim")]
    [InlineData("kim:S3CRET\nbob:S3CRET2\n", "kim")]
    [InlineData("S3CRET:4dor\n", "password")]
    [InlineData("S3CRET: with a blank\nurl: example.org\n", "example.org")]
    [InlineData("""{"tokens": {"sk_live_S3CRETxyz789": true}, "aws": {"s3_key": "x"}}""", "aws.s3_key")]
    [InlineData("password: x9\nurl: MyS3CRET\n", "url")]
    [InlineData("login: kim:S3CRET\n", "password")]
    [InlineData("password: x9\nurl: https://kim:S3CRET@example.org/hook/S3CRET2?token=S3CRET3\n", "example.org")]
    [InlineData("password: S3CRET-long\nusername: S3CRET-long\ntags: a, S3CRET-long\n", "username")]
    [InlineData("x9\notpauth://totp/a?secret=S3CRETAA\npin: S3CRET\ntags: bank, daily\n", "bank, daily")]
    [InlineData("""{"user": "kim", "db": {"key": "S3CRET"}, "codes": ["S3CRET2"]}""", "db.key")]
    [InlineData("{\"key\": \"S3CRET\",\n\"broken\": S3CRET2", "*")]
    public void No_secret_is_shown_unasked_and_each_can_be_revealed(string content, string shown)
    {
        var fields = ShownFields.Of("entry", Encoding.UTF8.GetBytes(content));
        string Pane(bool reveal) => string.Join('\n', fields.Select(field => $"{field.Label} {field.Text(reveal)}"));

        Assert.DoesNotContain("S3CRET", Pane(reveal: false), StringComparison.OrdinalIgnoreCase);
        Assert.Contains(shown, Pane(reveal: false));
        Assert.Contains("S3CRET", Pane(reveal: true));
    }

    [Fact]
    public void The_password_comes_first_and_the_lines_of_a_note_stay_together()
    {
        var fields = ShownFields.Of("entry", [.. "username: kim\npassword: x9\nline one\nline two\n"u8]);

        Assert.Equal(["x9", "kim", "line one\nline two"], fields.Select(field => field.Value));
    }
}
