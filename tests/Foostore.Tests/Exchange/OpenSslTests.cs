using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Foostore.Exchange.OpenSsl;
using Foostore.Exchange.Sources;

namespace Foostore.Tests.Exchange;

public sealed class OpenSslTests
{
    private static readonly OpenSslOptions NoFlags = new();

    [FactNeeding("samples")]
    public void Every_sample_opens_with_its_flags_and_the_usual_ones_without()
    {
        var samples = JsonNode.Parse(File.ReadAllText(Workspace.Sample("openssl", "expected.json")))![
            "files"
        ]!.AsArray();
        Assert.Equal(23, samples.Count);
        Assert.All(samples, sample =>
        {
            string? Text(string key) => (string?)sample![key];
            var file = File.ReadAllBytes(Workspace.Sample("openssl", Text("file")!));
            var flags = new OpenSslOptions
            {
                Cipher = OpenSslCipher.Parse(Text("cipher")!),
                Digest = Text("digest") is { } digest ? Derivation.ParseDigest(digest) : null,
                Iterations = (int?)sample!["iterations"],
                Salt = Text("salt_hex") is { } salt ? Convert.FromHexString(salt) : null,
                Material = Text("password") is null ? Convert.FromHexString(Text("key_hex") + Text("iv_hex")) : null,
            };
            var isUsual = flags is { Salt: null, Material: null, Iterations: not 20_000 };
            foreach (var options in isUsual ? [flags, NoFlags] : new[] { flags })
            {
                Assert.Equal(
                    Text("sha256"),
                    Convert.ToHexStringLower(SHA256.HashData(Decrypt(file, Text("password"), options)))
                );
            }

            var wrong = flags with { Material = flags.Material?.Select(value => (byte)~value).ToArray() };
            Assert.Equal(Failure.Locked, Assert.Throws<FoostoreException>(() => Decrypt(file, "wrong", wrong)).Failure);
        });
    }

    [Fact]
    public void Wrong_keys_that_give_valid_padding_convince_nobody()
    {
        // Equal blocks stay equal under ECB with any key, which must not pass for structure.
        using var ecb = OpenSslCipher.Parse("aes-256-ecb").Transform(new byte[32], encrypt: true);
        var file = new OpenSslFile(new MemoryStream(ecb.TransformFinalBlock(new byte[200], 0, 200)));
        var trials = Enumerable
            .Range(48, 2000)
            .SelectMany(seed => OpenSslCipher.All.Select(cipher => file.Try(cipher, Noise.Bytes(seed))))
            .ToList();
        Assert.InRange(trials.Count(trial => trial.Padding > 0), 20, 100);
        Assert.DoesNotContain(trials, trial => trial.IsConvincing || trial.ContentBits >= Evidence.Enough);
    }

    [Fact]
    public void Noise_with_short_padding_needs_its_flags_and_the_error_names_them()
    {
        var content = Noise.Bytes(1023);
        var file = Encrypt(content);
        var error = Assert.Throws<FoostoreException>(() => Decrypt(file, "pw", NoFlags));
        Assert.Equal(Failure.Locked, error.Failure);
        Assert.Contains("--cipher aes-256-cbc --md sha256 --iter 10000", error.Message, StringComparison.Ordinal);
        Assert.Equal(content, Decrypt(file, "pw", new OpenSslOptions { Pbkdf2 = true }));
    }

    [Fact]
    public void Structure_in_binary_content_is_evidence()
    {
        byte[][] contents =
        [
            [0x1f, 0x8b, 8, .. Noise.Bytes(1020)],
            Encoding.Unicode.GetBytes(new string('ж', 511) + "x")[..1023],
        ];
        Assert.All(contents, content => Assert.Equal(content, Decrypt(Encrypt(content), "pw", NoFlags)));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(16)]
    public void A_file_cut_short_is_damaged_and_the_password_is_not_blamed(int missing) =>
        Assert.Equal(
            Failure.Damaged,
            Assert
                .Throws<FoostoreException>(() =>
                    Decrypt(Encrypt(Encoding.ASCII.GetBytes(new string('x', 200)))[..^missing], "pw", NoFlags)
                )
                .Failure
        );

    [Fact]
    public void Text_forms_open_however_they_were_saved()
    {
        var content = Encoding.ASCII.GetBytes(new string('x', 100_000));
        var file = Encrypt(content);
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
        ];
        foreach (
            var text in new[]
            {
                $"\r\n{Convert.ToBase64String(file, Base64FormattingOptions.InsertLineBreaks)}  \r\n",
                Convert.ToHexStringLower(file),
            }
        )
        {
            Assert.All(encodings, encoding =>
                Assert.Equal(content, Decrypt([.. encoding.Preamble, .. encoding.GetBytes(text)], "pw", NoFlags))
            );
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("just a note, not encrypted\n")]
    [InlineData("é")]
    public void A_plain_file_is_refused(string text) =>
        Assert.Equal(
            Failure.Refused,
            Assert.Throws<FoostoreException>(() => Decrypt(Encoding.UTF8.GetBytes(text), "pw", NoFlags)).Failure
        );

    private static byte[] Encrypt(byte[] content)
    {
        using var output = new MemoryStream();
        OpenSslFile.Encrypt(
            new MemoryStream(content),
            output,
            "pw"u8.ToArray(),
            new OpenSslOptions { Pbkdf2 = true }.Stated!
        );
        return output.ToArray();
    }

    private static byte[] Decrypt(byte[] saved, string? password, OpenSslOptions options)
    {
        using var input = new EncryptedInput(new MemoryStream(saved));
        using var binary = input.OpenOpenSsl();
        var file = new OpenSslFile(binary, options.Cipher);
        using var output = new MemoryStream();
        file.Decrypt(KeySearch.Find(file, options, () => Encoding.UTF8.GetBytes(password!)), output);
        return output.ToArray();
    }
}
