namespace Foostore.Cli.Tests.Fields;

public sealed class RightValueTests : IDisposable
{
    private readonly Device device = Device.With("vault");

    public void Dispose() => device.Dispose();

    [Theory]
    [InlineData("apple-77\nlogin:kim\nrang them at 10:30\n", false)]
    [InlineData("Bank\nkim:apple-77\n", true)]
    public void Every_reader_takes_the_same_password_and_tells_of_a_doubt(string content, bool isUnclear)
    {
        const string Name = "docker/a.example";
        device.Add(Name, content);
        device.Configure("clipboard_seconds", 0);
        device.Configure("gnome_clipboard_cmd", $"tee {device.Home["clip"]}");

        var (pasted, exported) = (device.Run("paste", Name), device.Run("export-to", "csv", "out.csv"));
        Outcome[] printing =
        [
            device.Run("show", Name, "--password"),
            device.Run("run", "--env", $"P={Name}", "--", "printenv", "P"),
            device.Pipe($"{{{{ foostore://{Name} }}}}\n", "render", "-"),
            device.Pipe("protocol=https\nhost=a.example\n", "git-credential", "get"),
            device.Pipe("a.example", "docker-credential", "get"),
        ];

        Assert.All(printing, outcome => Assert.Matches("(^|password=|\")apple-77(\n$|\")", outcome.Succeeds().Text));
        Assert.Equal("apple-77", File.ReadAllText(device.Home["clip"]));
        Assert.Contains(",\"apple-77\",", File.ReadAllText(device.Home["out.csv"]));
        Assert.DoesNotContain("apple", pasted.Text);
        Assert.All([.. printing, pasted, exported, device.Run("audit")], (Outcome outcome) =>
        {
            Assert.Equal(isUnclear, outcome.Error.Contains("field set NAME password", StringComparison.Ordinal));
            Assert.DoesNotContain("apple", outcome.Error);
        });
    }

    [Theory]
    [InlineData("{0}\r\nlogin: kim\r\n")]
    [InlineData("My bank\nalice:{0}")]
    public void Generate_replaces_a_password_where_it_stands(string layout)
    {
        device.Add("x", layout.Replace("{0}", "apple-77", StringComparison.Ordinal));

        device.Run("generate", "x", "--force", "--length", "1000").Succeeds();

        var password = device.Run("show", "x", "--password").Text.TrimEnd('\n');
        Assert.Equal(1000, password.Length);
        Assert.Equal(layout.Replace("{0}", password, StringComparison.Ordinal), device.Show("x"));
    }

    [Theory]
    [InlineData("apple-77\nnotes: apple-77 opens the gate too", "is repeated")]
    [InlineData("apple: 77\nlogin: kim", "reads as a field")]
    [InlineData("apple-77\nkim:pw", "old text stays")]
    public void Generate_warns_where_the_old_password_may_remain(string content, string warning)
    {
        device.Add("x", content);

        device.Run("generate", "x", "--force").Exits(0, warning);
    }

    [Fact]
    public void A_usual_key_finds_its_synonym_but_never_removes_it()
    {
        device.Run("field", "set", "x", "username", "kim").Exits(0, "new entry 'x'");

        Assert.Equal("kim\n", device.Run("show", "x", "--field", "user").Succeeds().Text);
        device.Run("field", "has", "x", "login").Exits(1);
        device.Run("field", "rm", "x", "user").Exits(1);
        Assert.DoesNotContain("new entry", device.Run("field", "set", "x", "user", "bob").Succeeds().Error);
        Assert.Equal("bob\n", device.Run("field", "get", "x", "user").Text);
    }

    [Fact]
    public void A_first_line_is_no_password_field()
    {
        device.Add("x", "Shopping list\nmilk\n");

        Assert.Empty(device.Run("field", "get", "x", "password").Exits(1, "--password").Bytes);
    }

    [Fact]
    public void Setting_what_is_no_one_time_key_warns()
    {
        device.Run("field", "set", "x", "otp", "180923").Exits(0, "WARN", "base32");
        device.Run("field", "set", "x", "otp", "234567").Exits(0, "WARN", "shorter");

        Assert.DoesNotContain("WARN", device.Run("field", "set", "x", "otp", "jbsw y3dp ehpk 3pxp").Succeeds().Error);
    }
}
