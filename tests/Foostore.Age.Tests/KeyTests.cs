using System.Security.Cryptography;
using System.Text;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Keys;

namespace Foostore.Age.Tests;

public sealed class KeyTests
{
    [Theory]
    [InlineData("X25519", "AGE-SECRET-KEY-1", "age1")]
    [InlineData("Hybrid", "AGE-SECRET-KEY-PQ-1", "age1pq1")]
    public void A_key_survives_its_text_and_any_slip_in_it_is_caught(
        string kind,
        string secretStart,
        string publicStart
    )
    {
        using var key = KeyIdentity.Generate(Enum.Parse<KeyKind>(kind));
        var text = key.Text();
        using var again = KeyText.Identity(text.ToLowerInvariant());

        Assert.StartsWith(secretStart, text, StringComparison.Ordinal);
        Assert.StartsWith(publicStart, key.Recipient.Text, StringComparison.Ordinal);
        Assert.Equal(key.Recipient.Text, KeyRecipient.Parse(again.Recipient.Text).Text);
        Assert.DoesNotContain(
            "1",
            $"{key}{key.Recipient}".Replace("X25519", "", StringComparison.Ordinal),
            StringComparison.Ordinal
        );
        for (var at = 0; at < text.Length; at++)
        {
            var error = Assert.Throws<AgeException>(() =>
                KeyText.Identity(text[..at] + (text[at] == 'Q' ? 'P' : 'Q') + text[(at + 1)..])
            );
            Assert.DoesNotContain(text[^20..^10], error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_disposed_key_cannot_be_used()
    {
        var key = KeyIdentity.Generate(KeyKind.X25519);
        key.Dispose();
        key.Dispose();
        Assert.Throws<ObjectDisposedException>(() => key.Secret.Length);
    }

    [Fact]
    public void An_identity_file_may_be_saved_untidily_and_a_bad_line_is_named()
    {
        using var key = KeyIdentity.Generate(KeyKind.Hybrid);
        using var read = Assert.Single(
            IdentityFile.Parse(Encoding.UTF8.GetBytes($"\uFEFF# café\r\n\r\n  {key.Text()} \r\n"))
        );
        using var withLoneCr = Assert.Single(IdentityFile.Parse(Encoding.UTF8.GetBytes($"# old\r{key.Text()}\r")));
        Assert.True(key.Secret.SequenceEqual(read.Secret) && key.Secret.SequenceEqual(withLoneCr.Secret));

        var error = Assert.Throws<AgeException>(() =>
            IdentityFile.Parse(Encoding.UTF8.GetBytes($"#\n{key.Recipient.Text}"))
        );
        Assert.StartsWith("line 2: this is a public key", error.Message, StringComparison.Ordinal);
        Assert.Throws<AgeException>(() => IdentityFile.Parse("# nothing\n"u8));
    }

    [Fact]
    public void An_encrypted_identity_file_opens_with_its_passphrase_only()
    {
        using var key = KeyIdentity.Generate(KeyKind.X25519);
        using var recipient = new ScryptRecipient("right"u8, 4);
        var binary = AgeFile.Encrypt(Encoding.ASCII.GetBytes(key.Text()), [recipient]);
        using var armored = new MemoryStream();
        Armor.Encode(new MemoryStream(binary), armored);
        foreach (var file in new[] { binary, armored.ToArray() })
        {
            Assert.True(IdentityFile.IsEncrypted(file));
            using var read = Assert.Single(IdentityFile.Unlock(file, "right"u8));
            Assert.Equal(key.Text(), read.Text());
            Assert.Equal(
                AgeFailure.NoMatch,
                Assert.Throws<AgeException>(() => IdentityFile.Unlock(file, "wrong"u8)).Failure
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(32)]
    [InlineData(200)]
    public void The_primitives_agree_with_dotnet(int length)
    {
        var (key, message, output) = (Noise.Bytes(length), Noise.Bytes(length * 3), new byte[32]);
        Primitives.Sha256(message, output);
        Assert.Equal(SHA256.HashData(message), output);
        Primitives.HmacSha256(key, message, output);
        Assert.Equal(HMACSHA256.HashData(key, message), output);
        Primitives.HkdfSha256([1, .. key], key, message, output);
        Assert.Equal(HKDF.DeriveKey(HashAlgorithmName.SHA256, [1, .. key], 32, key, message), output);
    }
}
