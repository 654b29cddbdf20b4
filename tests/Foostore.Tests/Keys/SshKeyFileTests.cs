using System.Text;
using Foostore.Keys.Ssh;

namespace Foostore.Tests.Keys;

public sealed class SshKeyFileTests : IDisposable
{
    private const string Passphrase = "größe 12345";

    private readonly TempFolder folder = new();

    [TheoryNeeding("ssh-keygen")]
    [InlineData("-t ed25519", "")]
    [InlineData("-t ed25519 -a 2", Passphrase)]
    [InlineData("-t ed25519 -a 1 -Z aes256-cbc", Passphrase)]
    [InlineData("-t ecdsa -b 256", "")]
    [InlineData("-t ecdsa -b 384 -m PEM", Passphrase)]
    [InlineData("-t ecdsa -b 521 -m PEM", "")]
    [InlineData("-t ecdsa -b 521 -m PKCS8", Passphrase)]
    [InlineData("-t rsa -b 1025 -a 1", Passphrase)]
    [InlineData("-t rsa -b 1024 -m PEM", Passphrase)]
    [InlineData("-t rsa -b 1024 -m PKCS8", "")]
    [InlineData("-t rsa -b 1024 -m PKCS8", Passphrase)]
    public void A_key_from_ssh_keygen_is_read_and_written_back_for_it(string options, string passphrase)
    {
        var file = SshKeyFile.TryParse(Generate(options, passphrase))!;
        var key = file.Open(passphrase);

        Assert.Equal(passphrase != "", file.NeedsPassphrase);
        Assert.Equal(SshPublicKey.TryParseLine(File.ReadAllText(folder["key.pub"]))!.Blob, key.Public.Blob);
        Assert.Equal(key.Public.Line, PublicLineOf(OpenSshKeyFile.Write(key)));
        if (file.NeedsPassphrase)
        {
            Assert.Equal(Failure.Locked, Assert.Throws<FoostoreException>(() => file.Open("wrong")).Failure);
        }
    }

    [TheoryNeeding("openssl", "ssh-keygen")]
    [InlineData("genpkey -algorithm ed25519 -out key", "ssh-ed25519")]
    [InlineData("ecparam -genkey -name prime256v1 -param_enc explicit -out key", "ecdsa-sha2-nistp256")]
    [InlineData("genrsa -traditional -des3 -passout pass:secret -out key 1024", "ssh-rsa")]
    [InlineData("genrsa -traditional -aes256 -passout pass:secret -out key 1024", "ssh-rsa")]
    public void A_key_from_openssl_is_read(string command, string type)
    {
        Programs.Run(folder.Root, "openssl", command.Split(' ')).Succeeds();

        var key = SshKeyFile.TryParse(File.ReadAllBytes(folder["key"]))!.Open("secret");

        Assert.Equal(type, key.Public.Type);
        Assert.Equal(key.Public.Line, PublicLineOf(OpenSshKeyFile.Write(key)));
    }

    [TheoryNeeding("openssl")]
    [InlineData("ecparam -genkey -name secp256k1 -out key", "curve")]
    [InlineData("genpkey -algorithm x25519 -out key", "not of the type")]
    [InlineData("genrsa -out key 512", "512 bits")]
    public void A_key_that_ssh_cannot_use_is_refused(string command, string cause)
    {
        Programs.Run(folder.Root, "openssl", command.Split(' ')).Succeeds();

        Assert.Contains(cause, Refusal(File.ReadAllText(folder["key"])));
    }

    [Fact]
    public void A_key_is_found_however_it_was_saved()
    {
        var key = SshEd25519Key.Generate();
        var text = OpenSshKeyFile.Write(key);
        byte[][] saved =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.TrimEnd())],
            Encoding.UTF8.GetBytes($"host: nas\nkey: {text.ReplaceLineEndings("\n  ")}\nnote: old\n"),
        ];

        Assert.All(saved, content =>
            Assert.Equal(key.Public.Blob, SshKeyFile.TryParse(content)!.Open(null).Public.Blob)
        );
        Assert.Contains("more than one", Refusal(text + text));
        Assert.Contains("cut short", Refusal(text[..200]));
        Assert.Null(SshKeyFile.TryParse(Encoding.UTF8.GetBytes(key.Public.Line)));
    }

    [Fact]
    public void A_comment_cannot_add_a_line()
    {
        var key = SshEd25519Key.Generate();

        key.SetComment("kim\nssh-ed25519 AAAA");

        Assert.EndsWith(" kim ssh-ed25519 AAAA", key.Public.Line);
    }

    public void Dispose() => folder.Dispose();

    private static string Refusal(string text)
    {
        var error = Assert.Throws<FoostoreException>(() =>
            SshKeyFile.TryParse(Encoding.UTF8.GetBytes(text))!.Open(null)
        );
        Assert.Equal(Failure.Refused, error.Failure);
        return error.Message;
    }

    private byte[] Generate(string options, string passphrase)
    {
        Programs
            .Run(folder.Root, "ssh-keygen", [.. options.Split(' '), "-q", "-N", passphrase, "-f", "key"])
            .Succeeds();
        return File.ReadAllBytes(folder["key"]);
    }

    private string PublicLineOf(string privateKey)
    {
        File.SetUnixFileMode(folder.Write("written", privateKey), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        return Programs.Run(folder.Root, "ssh-keygen", "-y", "-f", "written").Succeeds().Text.Trim();
    }
}
