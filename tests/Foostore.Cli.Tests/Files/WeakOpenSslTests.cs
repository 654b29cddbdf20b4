namespace Foostore.Cli.Tests.Files;

public sealed class WeakOpenSslTests : IDisposable
{
    private const string Password = "FOOSTORE_FILE_PASSWORD";
    private const string Half = "000102030405060708090a0b0c0d0e0f";
    private const string Key = Half + Half;

    private readonly Device device = new();

    public WeakOpenSslTests() => device.Environment[Password] = "pässword";

    [TheoryNeeding("openssl")]
    [InlineData("--md sha256", "", "-md sha256 -in")]
    [InlineData("--md md5 --armor", "-md md5 -a", "-md md5 -a -in")]
    [InlineData($"--key {Key} --iv {Half}", $"-K {Key} -iv {Half}", "-K KEY -iv IV -in")]
    [InlineData("--md sha512 --pbkdf2", "-pbkdf2 -md sha512", "-pbkdf2 -md sha512 -in")]
    public void Real_openssl_reads_each_mode_and_the_weak_ones_warn(string ours, string theirs, string advised)
    {
        var content = Noise.Bytes(1000);
        device.Home.Write("plain", content);
        var said = device
            .Run(["encrypt", "plain", "--format", "openssl", "-o", "enc", .. Words(ours)])
            .Exits(0, advised)
            .Error;

        Assert.Equal(
            !ours.Contains("pbkdf2", StringComparison.Ordinal),
            said.Contains("weak", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(Half, said, StringComparison.Ordinal);
        Assert.Equal(content, OpenSsl($"aes-256-cbc -d -in enc {theirs}").Bytes);
    }

    [TheoryNeeding("openssl")]
    [InlineData(0, "-md md5", "")]
    [InlineData(19, "-a", "")]
    [InlineData(600_001, "-pbkdf2", "")]
    [InlineData(40, $"-K {Half} -iv 0001020304050607", $"--key {Half} --iv 0001020304050607")]
    public void Blowfish_from_real_openssl_is_read_when_it_is_named(int length, string theirs, string ours)
    {
        var text = string.Concat(Enumerable.Range(0, length))[..length];
        device.Home.Write("plain", text);
        OpenSsl($"enc -bf-cbc -provider legacy -provider default -in plain -out enc {theirs}");

        Assert.Equal(text, device.Run(["decrypt", "enc", "--cipher", "bf-cbc", .. Words(ours)]).Succeeds().Text);
        var unnamed = device.Run("decrypt", "enc");
        Assert.NotEqual(0, unnamed.ExitCode);
        Assert.Contains("--cipher bf-cbc", unnamed.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--md md5", "is for --format openssl")]
    [InlineData($"--format openssl --key {Key}", "--iv needs 32 hex digits")]
    [InlineData($"--format openssl --key {Key} --iv {Half} --pass-file plain", "Leave out --key or")]
    public void Flags_that_do_not_fit_write_nothing(string flags, string saying)
    {
        device.Home.Write("plain", "text");
        device.Run(["encrypt", "plain", "-o", "enc", .. Words(flags)]).Exits(2, saying);
        Assert.False(File.Exists(device.Home["enc"]));
    }

    public void Dispose() => device.Dispose();

    private static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private Outcome OpenSsl(string line)
    {
        string[] password = Words(line).Contains("-K") ? [] : ["-pass", $"env:{Password}"];
        return device.Tool("openssl", [.. Words(line), .. password]).Succeeds();
    }
}
