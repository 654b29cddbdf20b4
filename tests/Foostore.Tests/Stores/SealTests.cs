using Foostore.Git.Objects;
using Foostore.Stores.Vault;

namespace Foostore.Tests.Stores;

public sealed class SealTests
{
    [Fact]
    public void No_byte_of_a_sealed_commit_can_be_changed_or_added()
    {
        using var keyring = Keyring.Create(new Member("a", "age1"));
        using var rotated = keyring.Rotate(keyring.Members);
        var bytes = Seal.Compose(new ObjectId(1, 2, 3), [new ObjectId(4, 5, 6)], keyring);
        var commit = Commit.Parse(default, bytes);

        Assert.True(commit.IsBy(keyring.Newest));
        Assert.False(commit.IsBy(rotated.Newest));
        Assert.Equal(keyring.Newest.Fingerprint, commit.KeyIn(rotated)!.Fingerprint);
        for (var at = 0; at < bytes.Length; at++)
        {
            Assert.False((commit with { Bytes = [.. bytes[..at], (byte)(bytes[at] ^ 0x20), .. bytes[(at + 1)..]] }).IsBy(keyring.Newest));
            Assert.False((commit with { Bytes = [.. bytes[..(at + 1)], (byte)'0', .. bytes[(at + 1)..]] }).IsBy(keyring.Newest));
        }
    }
}
