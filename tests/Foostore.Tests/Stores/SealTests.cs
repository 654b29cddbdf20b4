using Foostore.Git.Objects;
using Foostore.Stores.Vault;

namespace Foostore.Tests.Stores;

public sealed class SealTests
{
    [Fact]
    public void No_byte_of_a_sealed_commit_can_be_changed_or_added()
    {
        using var keyring = Keyring.Create(new Member("a", "age1"));
        using var rotated = keyring.Rotate(keyring.Members, []);
        var bytes = Seal.Compose(new ObjectId(1, 2, 3), [new ObjectId(4, 5, 6)], keyring, keyring.Members[0]);
        var commit = Commit.Parse(default, bytes);

        Assert.True(commit.IsBy(keyring.Newest));
        Assert.False(commit.IsBy(rotated.Newest));
        Assert.Equal(keyring.Newest.Fingerprint, commit.KeyIn(rotated)!.Fingerprint);
        for (var at = 0; at < bytes.Length; at++)
        {
            Assert.False(
                (commit with { Bytes = [.. bytes[..at], (byte)(bytes[at] ^ 0x20), .. bytes[(at + 1)..]] }).IsBy(
                    keyring.Newest
                )
            );
            Assert.False(
                (commit with { Bytes = [.. bytes[..(at + 1)], (byte)'0', .. bytes[(at + 1)..]] }).IsBy(keyring.Newest)
            );
        }
    }

    [Theory]
    [InlineData("a", 1, 1)]
    [InlineData("x", 100, 100)]
    [InlineData("鍵", 100, 37)]
    public void The_device_line_has_one_length_never_repeats_and_needs_the_key(string letter, int count, int kept)
    {
        var member = new Member(string.Concat(Enumerable.Repeat(letter, count)), "age1");
        using var keyring = Keyring.Create(member);
        using var rotated = keyring.Rotate(keyring.Members, []);
        var commit = Commit.Parse(default, Seal.Compose(new ObjectId(1, 2, 3), [], keyring, member));
        var lines = Enumerable.Range(0, 20).Select(_ => DeviceLine.Compose(member, keyring.Newest)).ToHashSet();

        Assert.Equal(20, lines.Count);
        Assert.All(lines, line => Assert.Matches("^Device: [A-Za-z0-9+/]{208}\n$", line));
        Assert.Equal((member.KeyDigest, member.Label[..kept]), DeviceLine.Read(commit, keyring.Newest));
        Assert.Null(DeviceLine.Read(commit, rotated.Newest));
    }
}
