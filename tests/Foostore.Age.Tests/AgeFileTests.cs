using System.Text;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Keys;

namespace Foostore.Age.Tests;

public sealed class AgeFileTests : IDisposable
{
    private const int Chunk = ChunkBatch.ChunkSize;

    private readonly KeyIdentity key = KeyIdentity.Generate(KeyKind.X25519);

    [Fact]
    public void Content_round_trips_at_the_edges_of_chunks_and_batches()
    {
        foreach (
            var length in new[] { 1, 2, 8, 15, 78 }
                .SelectMany(chunks => new[] { -1, 0, 1 }.Select(offset => (chunks * Chunk) + offset))
                .Append(0)
        )
        {
            var content = Noise.Bytes(length);
            Assert.True(
                content.AsSpan().SequenceEqual(AgeFile.Decrypt(AgeFile.Encrypt(content, [key.Recipient]), [key])),
                $"{length} bytes"
            );
        }
    }

    [Fact]
    public void No_changed_byte_and_no_cut_goes_unnoticed()
    {
        var file = AgeFile.Encrypt("a secret"u8, [key.Recipient]);
        for (var at = 0; at < file.Length; at++)
        {
            byte[] changed = [.. file];
            changed[at] ^= (byte)(1 << (at % 8));
            Assert.Throws<AgeException>(() => AgeFile.Decrypt(changed, [key]));
            Assert.Throws<AgeException>(() => AgeFile.Decrypt(file.AsSpan(0, at), [key]));
        }
    }

    [Theory]
    [InlineData(20)]
    [InlineData(ChunkBatch.FirstBulkChunk + 20)]
    public void Damage_deep_in_a_file_releases_only_what_comes_before_it_and_keeps_failing(int sound)
    {
        var content = Noise.Bytes((sound + 40) * Chunk);
        var file = AgeFile.Encrypt(content, [key.Recipient]);
        file[^((40 * ChunkBatch.SealedSize) - 5)] ^= 1;
        using var plaintext = AgeFile.Decrypt(new MemoryStream(file), [key]);
        using var released = new MemoryStream();

        Assert.Equal(AgeFailure.Payload, Assert.Throws<AgeException>(() => plaintext.CopyTo(released)).Failure);
        Assert.True(content.AsSpan(0, sound * Chunk).SequenceEqual(released.ToArray()));
        Assert.Throws<AgeException>(() => plaintext.ReadByte());
    }

    [Fact]
    public void A_look_at_the_start_of_a_large_file_reads_little_of_it()
    {
        var input = new MemoryStream(AgeFile.Encrypt(new byte[30 * Chunk], [key.Recipient]));
        using (var plaintext = AgeFile.Decrypt(input, [key]))
        {
            Assert.Equal(0, plaintext.ReadByte());
            Assert.InRange(input.Position, Chunk, 2 * Chunk);
        }

        Assert.False(input.CanRead);
    }

    [Fact]
    public void A_small_file_takes_no_large_allocation()
    {
        var file = AgeFile.Encrypt(new byte[512], [key.Recipient]);
        AgeFile.Decrypt(file, [key]);
        var before = GC.GetAllocatedBytesForCurrentThread();
        AgeFile.Decrypt(file, [key]);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 512, 4096);
    }

    [Fact]
    public void The_largest_number_of_hybrid_recipients_fits_a_header()
    {
        using var hybrid = KeyIdentity.Generate(KeyKind.Hybrid);
        var most = Enumerable.Repeat(hybrid.Recipient, AgeLimits.Stanzas).ToList();
        Assert.Equal([7], AgeFile.Decrypt(AgeFile.Encrypt([7], most), [hybrid]));
        Assert.Throws<AgeException>(() => AgeFile.Encrypt([7], [.. most, hybrid.Recipient]));
    }

    [Theory]
    [InlineData("-> x\n\n", AgeLimits.Stanzas + 1)]
    [InlineData("x", AgeLimits.HeaderBytes)]
    [InlineData("-> scrypt AAAAAAAAAAAAAAAAAAAAAA 23\nAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\n", 1)]
    public void A_header_past_a_limit_is_refused_as_such(string part, int times)
    {
        using var identity = new ScryptIdentity("x"u8);
        var file = Encoding.ASCII.GetBytes(
            $"{Header.Version}\n{string.Concat(Enumerable.Repeat(part, times))}--- {new string('A', 43)}\n"
        );
        Assert.True(Assert.Throws<AgeException>(() => AgeFile.Decrypt(file, [identity])).IsPastLimit);
    }

    [Fact]
    public void Recipients_that_would_weaken_each_other_are_refused()
    {
        using var hybrid = KeyIdentity.Generate(KeyKind.Hybrid);
        using var passphrase = new ScryptRecipient("x"u8, 1);
        IRecipient[][] sets =
        [
            [],
            [hybrid.Recipient, key.Recipient],
            [passphrase, key.Recipient],
            [new X25519Recipient(new byte[32])],
        ];
        Assert.All(sets, set =>
            Assert.Equal(AgeFailure.BadKey, Assert.Throws<AgeException>(() => AgeFile.Encrypt([], set)).Failure)
        );
    }

    [Theory]
    [InlineData(" \n")]
    [InlineData("\r")]
    public void Armor_that_an_editor_spoiled_says_how(string lineEnd)
    {
        var text = Encoding
            .ASCII.GetString([.. Armor.Begin, .. "\nAAAA\n"u8, .. Armor.End])
            .Replace("\n", lineEnd, StringComparison.Ordinal);
        Assert.Contains(
            "spaces around it, or ends in a lone CR",
            Assert.Throws<AgeException>(() => Armor.Decode(Encoding.ASCII.GetBytes(text))).Message,
            StringComparison.Ordinal
        );
    }

    public void Dispose() => key.Dispose();
}
