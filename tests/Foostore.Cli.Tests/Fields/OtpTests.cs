namespace Foostore.Cli.Tests.Fields;

public sealed class OtpTests
{
    private const string Secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void No_counter_is_used_twice_even_by_commands_at_once(string format)
    {
        using var device = Device.With(format);
        device.Add("x", $"pw\notpauth://hotp/x?secret={Secret}&counter=0\n");

        var codes = device.Tool("sh", "-c", "seq 3 | xargs -P 3 -I _ foostore otp x").Succeeds().Lines;

        Assert.Equal(["287082", "359152", "755224"], codes.Order());
        device.Run("otp", "x", "--at", "0").Exits(2, "counter");
        Assert.Equal($"pw\notpauth://hotp/x?secret={Secret}&counter=3\n", device.Show("x"));
    }

    [FactNeeding("oathtool")]
    public void The_code_of_now_is_oathtools()
    {
        using var device = Device.With("vault");
        device.Add("x", $"otp: {Secret.ToLowerInvariant()}\n");
        var before = DateTimeOffset.UtcNow.ToUnixTimeSeconds();

        var code = device.Run("otp", "x").Succeeds().Lines.Single();

        Assert.Contains(
            code,
            device.Tool("oathtool", "--totp", "--base32", "--window=6", $"--now=@{before}", Secret).Lines
        );
    }

    [FactNeeding("zbarimg")]
    public void QR_codes_are_read_back_by_zbarimg()
    {
        using var device = Device.With("vault");
        device.Add("my bank", "password: pässwörd 密\notp: jbsw y3dp\n");

        Assert.Equal("otpauth://totp/my%20bank?secret=JBSWY3DP\n", Scan(device, device.Run("otp", "my bank", "--qr")));
        Assert.Equal("pässwörd 密\n", Scan(device, device.Run("show", "my bank", "--password", "--qr")));
        Assert.Equal("password: pässwörd 密\notp: jbsw y3dp\n\n", Scan(device, device.Run("show", "my bank", "--qr")));
    }

    /// <summary>Paints the drawing as a dark terminal would, into a portable bitmap.</summary>
    private static string Scan(Device device, Outcome drawing)
    {
        const int Scale = 4;
        var rows = drawing
            .Succeeds()
            .Lines.SelectMany(line =>
                "▀▄".Select(half =>
                    string.Concat(line.Select(block => new string(block == '█' || block == half ? '0' : '1', Scale)))
                )
            )
            .SelectMany(row => Enumerable.Repeat(row, Scale))
            .ToList();
        var picture = device.Home.Write("code.pbm", $"P1\n{rows[0].Length} {rows.Count}\n{string.Join('\n', rows)}\n");
        return device.Tool("zbarimg", "--quiet", "--raw", "--nodbus", picture).Succeeds().Text;
    }
}
