using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Fields;

/// <summary>Commands that act on what an entry's own fields say.</summary>
public sealed class FieldChoiceTests : IDisposable
{
    private readonly Device device = new();

    public void Dispose() => device.Dispose();

    [Fact]
    public void A_code_comes_from_the_named_field_and_no_other()
    {
        const string Counted = "otpauth://hotp/a?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&counter=";
        device.Add("x", $"otp: JBSWY3DPEHPK3PXP\nspare: {Counted}0\n");

        Assert.Equal("755224\n", device.Run("otp", "x", "--field", "spare").Text);
        Assert.Equal($"otp: JBSWY3DPEHPK3PXP\nspare: {Counted}1\n", device.Show("x"));
        device.Run("otp", "x", "--field", "other").Exits(1, "no field");
        device.Add("y", "user: kim\n");
        device.Run("otp", "y", "--field", "user").Exits(2, "no key");
    }

    [Fact]
    public void Only_the_given_symbols_are_drawn()
    {
        var drawn = device.Run("generate", "--symbols", "-__", "--length", "500").Exits(0, "entropy");

        Assert.Matches("^[a-zA-Z0-9_-]{500}\n$", drawn.Text);
        device.Run("generate", "--symbols", "[:punct:]").Exits(2, "no letter");
    }

    [Fact]
    public void Audit_reports_what_expires_and_names_a_date_that_it_cannot_read()
    {
        device.Add("far", "expires: 9999-12-31\n");
        device.Add("passport", "expires: 4 March 2020\n");
        device.Add("soon", $"expires: {DateOnly.FromDateTime(DateTime.Now.AddDays(9)):O}\n");
        device.Run("field", "set", "unclear", "expires", "03/04/2020").Exits(0, "could mean two");

        var findings = JsonNode.Parse(device.Run("audit", "--json").Exits(1, "\n  unclear").Text)!.AsArray();

        Assert.Equal(["passport expired", "soon expiring"], findings.Select(f => $"{f!["name"]} {f["problems"]![0]}"));
        Assert.Equal("2020-03-04", (string?)findings[0]!["expires"]);
    }

    [Fact]
    public void An_entry_gives_its_variables_but_none_that_steers_the_program()
    {
        device.Add("db", "password: foostore://x\nREGION: new\n");
        device.Add("env", "A=foostore://db\nNODE_OPTIONS=--require=x\n");
        device.Home.Write("own.env", "NODE_OPTIONS=\n");
        device.Environment["REGION"] = "old";

        Assert.Empty(device.Run("run", "--env-from", "env", "--", "echo", "ran").Exits(2, "NODE_OPTIONS").Text);
        var line = "run --env-file own.env --env-from env --env-from db -- printenv A password REGION NODE_OPTIONS";
        Assert.Equal("foostore://x\nfoostore://x\nnew\n\n", device.Run(line.Split(' ')).Exits(0, "REGION").Text);
    }
}
