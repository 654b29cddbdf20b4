using System.Text;
using Foostore.Injection;

namespace Foostore.Tests.Injection;

public sealed class EntryVariablesTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("DB_USER: kim\nurl: a=b\n", "DB_USER=kim url=a=b", "")]
    [InlineData("xK9!mQ2v\nlogin: kim\n", "login=kim password=xK9!mQ2v", "")]
    [InlineData("# for: production\n\nexport A=1\nB=\"x: y\"\n", "A=1 B=x: y", "")]
    [InlineData("\uFEFFA=1\r\nB=2\r\n", "A=1 B=2", "")]
    [InlineData("a.b=1\n", "a.b=1", "line 1")]
    [InlineData("password: 1\nthe Zq code: 2\npassword: 3\nB=4\n", "password=1", "line 2, 3, 4.")]
    [InlineData("{\n\"A\": 1,\n\"b\": {\"c\": 2},\n\"Zq=\": 3}", "A=1", "line 3, 4.")]
    public void Each_variable_is_set_or_named_by_its_line(string content, string expected, string warning)
    {
        Assert.Equal(expected, Read(Encoding.UTF8.GetBytes(content)));

        Assert.Equal(warning.Length > 0 ? 1 : 0, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning, text));
        Assert.All(warnings, text => Assert.DoesNotContain("Zq", text));
    }

    [Fact]
    public void A_dotenv_may_be_UTF_16() => Assert.Equal("A=ä", Read(Encoding.Unicode.GetBytes("\uFEFFA=ä\r\n")));

    [Theory]
    [InlineData("Zq7")]
    [InlineData("ZqdGVzdA==")]
    [InlineData("Zq=7\nlogin: kim\n")]
    [InlineData("Zq oops\nA=1\n")]
    [InlineData("A=Zq\0")]
    [InlineData("{\n\"A\": Zq}")]
    public void An_entry_with_no_clear_variables_is_refused_and_not_quoted(string content)
    {
        var error = Assert.Throws<FoostoreException>(() => Read(Encoding.UTF8.GetBytes(content)));

        Assert.DoesNotContain("Zq", error.Message);
    }

    [Fact]
    public void Variables_that_steer_a_program_are_told_from_its_secrets()
    {
        string[] risky = ["PATH", "LD_PRELOAD", "BASH_ENV", "NODE_OPTIONS", "GIT_CONFIG_COUNT", "https_proxy", "PIN"];
        string[] plain = ["path", "pin", "GIT_TOKEN", "LDAP_PASSWORD", "NODE_ENV", "AWS_SECRET_ACCESS_KEY"];

        Assert.Equal(risky, risky.Concat(plain).Where(RiskyVariables.Has));
    }

    private string Read(byte[] content) =>
        string.Join(' ', EntryVariables.Read("e", content, warnings.Add).Select(set => $"{set.Name}={set.Value}"));
}
