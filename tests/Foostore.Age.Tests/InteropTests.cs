using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Keys;

namespace Foostore.Age.Tests;

public sealed class InteropTests : IDisposable
{
    private static readonly int[] Lengths = [0, 1, 65_536, 65_537, 18_000_000];

    private readonly TempFolder folder = new();

    [FactNeeding("age")]
    public void The_age_program_reads_ours_and_we_read_its_files_with_and_without_armor()
    {
        var keyFile = folder.Write("key", Run([], "age-keygen"));
        using var key = Assert.Single(IdentityFile.Parse(File.ReadAllBytes(keyFile)));
        Assert.Contains(
            $"# public key: {key.Recipient.Text}\n{key.Text()}\n",
            File.ReadAllText(keyFile),
            StringComparison.Ordinal
        );
        foreach (var content in Lengths.Select(Noise.Bytes))
        {
            var ours = AgeFile.Encrypt(content, [key.Recipient]);
            using var armored = new MemoryStream();
            Armor.Encode(new MemoryStream(ours), armored);

            AssertSame(content, Run(ours, "age", "-d", "-i", keyFile));
            AssertSame(content, Run(armored.ToArray(), "age", "-d", "-i", keyFile));
            AssertSame(content, AgeFile.Decrypt(Run(content, "age", "-r", key.Recipient.Text), [key]));
            AssertSame(
                content,
                AgeFile.Decrypt(Armor.Decode(Run(content, "age", "-a", "-r", key.Recipient.Text)), [key])
            );
        }
    }

    // age takes a passphrase only from a terminal, which script provides.
    [FactNeeding("age", "script")]
    public void The_age_program_shares_passphrase_files_with_us()
    {
        using var recipient = new ScryptRecipient("pässword"u8, 10);
        folder.Write("ours.age", AgeFile.Encrypt("hello"u8, [recipient]));
        Run("pässword\n"u8.ToArray(), "script", "-qec", "age -d -o plain ours.age", "/dev/null");
        Assert.Equal("hello", File.ReadAllText(folder["plain"]));

        Run("pässword\npässword\n"u8.ToArray(), "script", "-qec", "age -p -o theirs.age plain", "/dev/null");
        using var identity = new ScryptIdentity("pässword"u8);
        Assert.Equal("hello"u8.ToArray(), AgeFile.Decrypt(File.ReadAllBytes(folder["theirs.age"]), [identity]));
    }

    [FactNeeding("node", "npm:age-encryption")]
    public void The_npm_package_shares_hybrid_keys_and_files_with_us()
    {
        var script = Path.Combine(Workspace.Root, "tests", "interop", "age.js");
        var content = Noise.Bytes(70_000);
        var theirKey = Programs.Run(folder.Root, "node", script, "keygen").Succeeds().Lines;
        using var theirs = KeyText.Identity(theirKey[0]);
        Assert.Equal(theirKey[1], theirs.Recipient.Text);

        using var ours = KeyIdentity.Generate(KeyKind.Hybrid);
        Assert.Equal(
            content,
            Run(
                AgeFile.Encrypt(content, [KeyRecipient.Parse(theirKey[1]), ours.Recipient]),
                "node",
                script,
                "decrypt",
                folder.Write("key", ours.Text())
            )
        );
        Assert.Equal(
            content,
            AgeFile.Decrypt(Run(content, "node", script, "encrypt", ours.Recipient.Text), [theirs, ours])
        );
    }

    public void Dispose() => folder.Dispose();

    private static void AssertSame(byte[] expected, byte[] actual) =>
        Assert.True(expected.AsSpan().SequenceEqual(actual), $"{expected.Length} bytes");

    private byte[] Run(byte[] input, string program, params string[] arguments) =>
        Programs.Run(folder.Root, Programs.CleanEnvironment(folder.Root), input, program, arguments).Succeeds().Bytes;
}
