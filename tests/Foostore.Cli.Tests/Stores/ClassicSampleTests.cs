using System.Security.Cryptography;
using System.Text;

namespace Foostore.Cli.Tests.Stores;

/// <summary>Byte for byte against stores that geheim.rb and Go foostore wrote.</summary>
public sealed class ClassicSampleTests
{
    public static TheoryData<string> Samples => ClassicSample.Names;

    [TheoryNeeding("samples")]
    [MemberData(nameof(Samples))]
    public void A_sample_reads_as_the_original_read_it_and_is_written_alike(string name)
    {
        var sample = new ClassicSample(name);
        using var original = sample.Install();
        using var rebuilt = sample.Install(empty: true);

        Assert.Equal(sample.Recorded("ls.txt"), original.Run("ls").Succeeds().Text);
        Assert.Equal(sample.Recorded("cat-bank.txt"), original.Run("cat", "^bank").Succeeds().Text);
        foreach (var (entry, sha256) in sample.Sha256ByName)
        {
            var content = original.Run("show", entry).Succeeds().Bytes;
            Assert.Equal(sha256, ClassicSample.Sha256(content));
            rebuilt.Pipe(content, "add", "--raw", entry).Succeeds();
        }

        var (theirs, ours) = (original.WorkFiles(), rebuilt.WorkFiles());
        var misfiled = name == "ruby" ? 3 : 0;
        Assert.Equal(theirs.Count - (2 * misfiled), ours.Intersect(theirs).Count());
        Assert.Equal(theirs.Values.Order(), ours.Values.Order());
    }

    [TheoryNeeding("openssl")]
    [InlineData("1234", "12341234Hello wo")]
    [InlineData("7", "77Hello world77\0")]
    [InlineData("€€€", "€€€€€€")]
    public void OpenSSL_reads_what_we_write(string pin, string iv)
    {
        using var device = new Device();
        device.Environment["PIN"] = pin;
        device.Home.Write(".foostore.key", "short\n");
        device.Run("init", "--classic").Succeeds();
        var content = string.Concat(Enumerable.Repeat("more than one piece ", 5000));
        device.Add("a//b", content);

        var stem = Path.Combine(
            device.Store,
            Convert.ToHexStringLower(SHA256.HashData("a"u8)),
            Convert.ToHexStringLower(SHA256.HashData("b"u8))
        );
        string[] decrypt =
        [
            "enc",
            "-d",
            "-aes-256-cbc",
            "-K",
            Convert.ToHexString("short\nshort\nshort\nshort\nshort\nsh"u8),
            "-iv",
            Convert.ToHexString(Encoding.UTF8.GetBytes(iv)[..16]),
            "-in",
        ];
        Assert.Equal("a//b", device.Tool("openssl", [.. decrypt, stem + ".index"]).Succeeds().Text);
        Assert.Equal(content, device.Tool("openssl", [.. decrypt, stem + ".data"]).Succeeds().Text);
    }

    [FactNeeding("samples")]
    public void A_misfiled_entry_and_its_namesake_are_both_kept()
    {
        var sample = new ClassicSample("ruby");
        using var device = sample.Install();
        using var other = sample.Install(empty: true);
        device.Pipe("x", "add", "one.md").Exits(2, "already exists");
        other.Add("one.md", "the namesake");
        Assert.All(other.WorkFiles().Keys, file =>
            File.Copy(Path.Combine(other.Store, file), Path.Combine(device.Store, file))
        );
        device.Run("commit").Succeeds();

        Assert.Equal(2, device.Run("search", "one.md").Lines.Length);
        device.Run("rm", "--force", "two.csv").Succeeds();
        device.Run("restore", "sub/two.csv").Succeeds();
        Assert.Equal(sample.Sha256ByName["sub/two.csv"], ClassicSample.Sha256(device.Run("show", "sub/two.csv").Bytes));
        device.Run("upgrade", "--to", "vault").Exits(0, "'one.md' is a duplicate name");
        Assert.Equal(
            new[] { sample.Sha256ByName["one.md"], ClassicSample.Sha256("the namesake"u8.ToArray()) }.Order(),
            new[] { "one.md", "one.md.duplicate-2" }
                .Select(name => ClassicSample.Sha256(device.Run("show", name).Succeeds().Bytes))
                .Order()
        );
    }

    [TheoryNeeding("samples")]
    [MemberData(nameof(Samples))]
    public void A_sample_upgrades_whole_and_stays_untouched(string name)
    {
        var sample = new ClassicSample(name);
        using var device = sample.Install();
        var before = device.WorkFiles();

        var upgrade = device.Run("upgrade", "--to", "~/vault").Succeeds();

        Assert.Equal(
            name == "go",
            upgrade.Error.Contains("'./one.md' was tidied to 'one.md'", StringComparison.Ordinal)
        );
        Assert.Equal(before, device.WorkFiles());
        Assert.Contains(device.Home["vault"], device.Run("status").Succeeds().Text);
        Assert.Equal(sample.Sha256ByName.Count, device.Names().Length);
        Assert.All(sample.Sha256ByName, entry =>
            Assert.Equal(entry.Value, ClassicSample.Sha256(device.Run("show", entry.Key).Succeeds().Bytes))
        );
        device.Run("upgrade", "--to", "again").Exits(2, "already a vault");
    }
}
