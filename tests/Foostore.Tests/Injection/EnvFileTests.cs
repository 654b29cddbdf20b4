using Foostore.Injection;

namespace Foostore.Tests.Injection;

public sealed class EnvFileTests
{
    [Theory]
    [InlineData("A=b", "b")]
    [InlineData("# note\r\n\r\n  export\tA = b c  # note\r\n", "b c")]
    [InlineData("A=foostore://db#user", "foostore://db#user")]
    [InlineData("A=#1=$HOME", "#1=$HOME")]
    [InlineData("A= # nothing", "")]
    [InlineData("A=' $x \\n \" # ' # note", " $x \\n \" # ")]
    [InlineData("A=\"a\\n\\\"b\\\" \\\\ \\$x C:\\Users\"", "a\n\"b\" \\ $x C:\\Users")]
    [InlineData("A=\"one\r\n\r\n # two\"\r\n", "one\n\n # two")]
    public void A_value_is_read(string text, string value) =>
        Assert.Equal([("A", value)], EnvFile.Parse(".env", text).Select(variable => (variable.Name, variable.Value)));

    [Theory]
    [InlineData("A=1\ns3cret", "line 2: expected NAME=value")]
    [InlineData("my s3cret=1", "line 1: expected NAME=value")]
    [InlineData("A='1\n2'\nB=\"s3cret\nC=1", "line 3: the quote is never closed")]
    [InlineData("A='it's3cret'", "line 1: text follows")]
    public void A_fault_is_named_by_its_line_and_not_quoted(string text, string saying)
    {
        var message = Assert.Throws<FoostoreException>(() => EnvFile.Parse(".env", text)).Message;

        Assert.Contains(saying, message, StringComparison.Ordinal);
        Assert.DoesNotContain("s3cret", message, StringComparison.Ordinal);
    }
}
