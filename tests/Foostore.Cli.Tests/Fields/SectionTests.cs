namespace Foostore.Cli.Tests.Fields;

public sealed class SectionTests
{
    [Fact]
    public void Use_selects_a_section_of_an_INI_or_JSON_entry()
    {
        using var device = Device.With("vault");
        device.Add("ini", "; mine\r\n[db]\r\nhost=a\r\n[web]\r\nhost=b\r\n");
        device.Add("json", """{"db": {"hosts": ["j"]}}""");
        device.Add("text", "user: kim\n");
        var commands = """
            use ini db
            field set port 5
            field ls
            field get host
            field get ini web.host
            use json db.hosts
            field get [0]
            use json db
            field ls
            use ini
            field get web.host

            """;

        Assert.Equal(["host", "port", "a", "b", "j", "hosts[0]", "b"], device.Pipe(commands).Succeeds().Lines);
        Assert.Equal("; mine\r\n[db]\r\nhost=a\r\nport=5\r\n[web]\r\nhost=b\r\n", device.Show("ini"));
        Assert.Contains("has no sections", device.Pipe("use text db\n").Error, StringComparison.Ordinal);
    }
}
