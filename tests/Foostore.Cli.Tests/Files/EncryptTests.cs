using System.Text;

namespace Foostore.Cli.Tests.Files;

public sealed class EncryptTests : IDisposable
{
    private const string Password = "FOOSTORE_FILE_PASSWORD";

    private readonly Device device = new();

    public EncryptTests() => device.Environment[Password] = "pä ss";

    [TheoryNeeding("age")]
    [InlineData(0)]
    [InlineData(1_000_000)]
    public void Real_age_reads_encrypt_and_decrypt_reads_real_age(int length)
    {
        var content = Noise.Bytes(length);
        device.Home.Write("plain", content);
        device.Tool("age-keygen", "-o", "key").Succeeds();
        var recipient = device.Tool("age-keygen", "-y", "key").Succeeds().Text.Trim();
        device.Home.Write(
            "team",
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes($"# the team\r\n{recipient}\r\n")]
        );

        device.Run("encrypt", "plain", "-r", recipient, "-o", "binary").Succeeds();
        device.Home.Write("text", device.Pipe(content, "encrypt", "-", "-r", "team", "--armor").Succeeds().Bytes);
        Assert.Equal(content, device.Tool("age", "-d", "-i", "key", "binary").Succeeds().Bytes);
        Assert.Equal(content, device.Tool("age", "-d", "-i", "key", "text").Succeeds().Bytes);
        Assert.Equal(
            content,
            device
                .Pipe(device.Tool("age", "-a", "-r", recipient, "plain").Bytes, "decrypt", "-", "-i", "key")
                .Succeeds()
                .Bytes
        );
        Assert.Equal((UnixFileMode)0b110_000_000, File.GetUnixFileMode(device.Home["binary"]));
    }

    [TheoryNeeding("openssl", "bash")]
    [InlineData(0, "")]
    [InlineData(0, "--armor")]
    [InlineData(600_000, "--armor --iter 2000")]
    public void Real_openssl_reads_encrypt_with_the_command_that_it_prints(int length, string flags)
    {
        var content = Noise.Bytes(length);
        device.Home.Write("plain", content);
        var said = device
            .Run([
                "encrypt",
                "plain",
                "--format",
                "openssl",
                "-o",
                "it's $(here)",
                .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ])
            .Succeeds()
            .Error;

        Assert.StartsWith("> To decrypt: openssl enc -d -aes-256-cbc -pbkdf2 ", said, StringComparison.Ordinal);
        Assert.Equal(
            content,
            device.Tool("bash", "-c", $"{said["> To decrypt: ".Length..].Trim()} -pass env:{Password}").Succeeds().Bytes
        );
    }

    [TheoryNeeding("openssl")]
    [InlineData("-aes-192-cbc -md md5 -iter 7", "--md MD5 --iter 7")]
    [InlineData("-aes-256-cbc -pbkdf2 -S 0102030405060708", "--salt 0102030405060708")]
    [InlineData("-aes-256-cbc -nosalt -md md5 -a", "--nosalt")]
    [InlineData(
        "-aes-128-ecb -nosalt -K 000102030405060708090a0b0c0d0e0f",
        "--cipher aes-128-ecb --key 000102030405060708090A0B0C0D0E0F"
    )]
    public void Decrypt_reads_real_openssl(string theirs, string ours)
    {
        device.Home.Write("plain", "a short note\n");
        device
            .Tool("openssl", ["enc", .. theirs.Split(' '), "-in", "plain", "-out", "enc", "-pass", $"env:{Password}"])
            .Succeeds();
        Assert.Equal("a short note\n", device.Run(["decrypt", "enc", .. ours.Split(' ')]).Succeeds().Text);
    }

    [Theory]
    [InlineData("age")]
    [InlineData("openssl")]
    public void In_place_keeps_name_and_mode_and_a_failure_leaves_nothing(string format)
    {
        var text = string.Concat(Enumerable.Repeat("a line of the script\n", 10_000));
        var path = device.Home.Write("work/run.sh", text);
        File.SetUnixFileMode(path, (UnixFileMode)0b111_101_101);
        device.Run("encrypt", path, "--in-place", "--format", format).Succeeds();
        device.Run("encrypt", path, "--in-place").Exits(2, "encrypted already");
        var encrypted = File.ReadAllBytes(path);
        device.Home.Write("cut", encrypted[..^32]);
        device.Home.Write("wrong", "not it\r\n");

        device.Run("decrypt", path, "--in-place", "--pass-file", "wrong").Exits(4);
        device.Run("decrypt", path, "-o", "work/out", "--pass-file", "wrong").Exits(4);
        device.Run("decrypt", "cut", "-o", "work/out").Exits(5, "cut short");
        Assert.Equal(encrypted, File.ReadAllBytes(path));

        device.Run("decrypt", path, "--in-place").Succeeds();
        Assert.Equal(text, File.ReadAllText(path));
        Assert.Equal((UnixFileMode)0b111_101_101, File.GetUnixFileMode(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(device.Home["work"]));
    }

    [Fact]
    public void An_unconfirmed_result_warns_and_never_replaces_the_original()
    {
        device.Home.Write("noise", Noise.Bytes(1023));
        device.Run("encrypt", "noise", "--format", "openssl", "-o", "enc").Succeeds();
        device.Run("decrypt", "enc", "--pbkdf2", "--in-place").Exits(2, "cannot be confirmed");
        Assert.Equal(Noise.Bytes(1023), device.Run("decrypt", "enc", "--pbkdf2").Exits(0, "WARN").Bytes);
    }

    [Fact]
    public void A_file_for_this_device_opens_with_its_pin()
    {
        device.Run("init").Succeeds();
        var file = device
            .Pipe("for me", "encrypt", "-", "-r", device.Run("key", "show").Succeeds().Text.Trim())
            .Succeeds()
            .Bytes;
        Assert.Equal("for me", device.Pipe(file, "decrypt", "-").Succeeds().Text);
        device.Environment["PIN"] = "wrong";
        device.Pipe(file, "decrypt", "-").Exits(4);
    }

    [Theory]
    [InlineData("encrypt plain -o plain", "--force")]
    [InlineData("encrypt missing -o out", "does not exist")]
    [InlineData("encrypt . -o out", "is a folder")]
    [InlineData("encrypt plain --in-place -o out", "Give one")]
    [InlineData("encrypt plain -r AGE-SECRET-KEY-1XYZ", "this is a secret key")]
    [InlineData("decrypt plain -o out", "neither an age file nor")]
    [InlineData("decrypt plain --key 00ff --iv 00", "64 hex digits (32 bytes)")]
    [InlineData(
        "decrypt plain --cipher aes128 --key 000102030405060708090a0b0c0d0e0f --iv 00",
        "--iv needs 32 hex digits (16 bytes)"
    )]
    [InlineData("decrypt plain --iter 10000001", "limit of 10000000")]
    [InlineData("decrypt plain --cipher des3", "not supported")]
    public void Bad_usage_is_refused_and_writes_nothing(string line, string words)
    {
        device.Home.Write("plain", "keep me.");
        Assert.DoesNotContain("1XYZ", device.Run(line.Split(' ')).Exits(2, words).Error, StringComparison.Ordinal);
        Assert.Equal("keep me.", File.ReadAllText(Assert.Single(Directory.GetFiles(device.Home.Root))));
    }

    [FactNeeding("mkfifo", "bash")]
    public void A_pipe_given_as_output_is_written_to_and_not_replaced()
    {
        device.Home.Write("enc", device.Pipe("through", "encrypt", "-").Succeeds().Bytes);
        Assert.Equal(
            "through",
            device
                .Tool("bash", "-c", "mkfifo pipe; cat pipe & foostore decrypt enc -o pipe --force; wait; test -p pipe")
                .Succeeds()
                .Text
        );
    }

    [FactNeeding("age", "bash")]
    public void Keys_and_files_may_come_from_slow_pipes()
    {
        device.Tool("age-keygen", "-o", "key").Succeeds();
        const string Script =
            "foostore decrypt <(foostore encrypt <(echo piped) -r <(age-keygen -y key)) -i <(sleep 1; cat key)";
        Assert.Equal("piped\n", device.Tool("bash", "-c", Script).Succeeds().Text);
    }

    [Fact]
    public void A_kill_in_mid_decryption_leaves_no_plaintext()
    {
        var file = device.Pipe(new byte[12_000_000], "encrypt", "-").Succeeds().Bytes;
        Directory.CreateDirectory(device.Home["work"]);
        using var process = device.Start("decrypt", "-", "-o", "work/out");

        // The pipe holds far less than this, so the write returns only when most of it is decrypted.
        process.StandardInput.BaseStream.Write(file.AsSpan(..^100));
        process.Kill();
        process.WaitForExit();
        Assert.Empty(Directory.GetFileSystemEntries(device.Home["work"]));
    }

    public void Dispose() => device.Dispose();
}
