namespace Foostore.Cli.Tests.Stores;

/// <summary>Someone without a key changes the files on this device.</summary>
public sealed class VaultTamperTests : IDisposable
{
    private readonly Device device = new();
    private readonly string mail;
    private readonly string bank;
    private readonly byte[] oldMail;

    public VaultTamperTests()
    {
        device.Run("init", "--key-type", "x25519").Succeeds();
        mail = device.AddAndLocate("mail", "old mail");
        bank = device.AddAndLocate("bank", "bank value");
        oldMail = File.ReadAllBytes(mail);
        device.Add("mail", "new mail");
    }

    public void Dispose() => device.Dispose();

    [TheoryNeeding("age")]
    [InlineData("flipped bit", false, "'mail'")]
    [InlineData("truncated", false, "'mail'")]
    [InlineData("swapped", false, "'bank'")]
    [InlineData("old version", false, "'mail'")]
    [InlineData("deleted", false, "'mail'")]
    [InlineData("forged keyring", false, "keyring.age")]
    [InlineData("no marker", false, "vault.json")]
    [InlineData("later format", false, "vault.json")]
    [InlineData("later format", true, "replaces 'vault.json'")]
    [InlineData("old version", true, "replaces 'mail'")]
    [InlineData("deleted", true, "deletes 'mail'")]
    [InlineData("forged keyring", true, "keyring.age")]
    [InlineData("no marker", true, "deletes 'vault.json'")]
    [InlineData("rolled back", false, "replaces 'mail'")]
    public void Tampering_is_named_and_reset_undoes_it(string tampering, bool isCommitted, string named)
    {
        var before = (device.Head(), device.WorkFiles());
        Tamper(tampering);
        if (isCommitted)
        {
            device.Git("commit", "--all", "--message", device.Git("log", "-1", "--format=%B").Text);
            device.Pipe("x", "add", "new").Exits(5);
        }

        Assert.Empty(device.Run("show", "mail").Exits(5, "foostore reset").Bytes);
        device.Run("check").Exits(5, named);
        device.Run("reset").Succeeds();

        Assert.Equal("new mail", device.Show("mail"));
        Assert.Equal(before.Item1, device.Head());
        Assert.Equal(before.Item2, device.WorkFiles());
        device.Run("check").Succeeds();
    }

    [Fact]
    public void A_stray_file_is_reported_and_never_committed()
    {
        device.Home.Write("git/foostoredb/notes.txt", "plaintext");
        device.Git("add", "notes.txt");
        device.Add("another", "1");
        device.Run("fullcommit").Succeeds();

        Assert.DoesNotContain("notes.txt", device.Git("ls-tree", "-r", "HEAD").Text);
        device.Run("reset").Succeeds();
        device.Run("check").Exits(0, "stray file 'notes.txt'");
    }

    [Fact]
    public void Reset_mends_rot_that_git_does_not_see()
    {
        var longAgo = DateTime.UtcNow.AddDays(-1);
        File.SetLastWriteTimeUtc(mail, longAgo);
        device.Git("config", "core.trustctime", "false");
        device.Git("status");
        Tamper("flipped bit");
        File.SetLastWriteTimeUtc(mail, longAgo);
        Assert.Empty(device.Git("status", "--porcelain").Text);

        device.Run("reset").Succeeds();

        Assert.Equal("new mail", device.Show("mail"));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(mail));
    }

    [Fact]
    public void Damage_deep_in_a_large_entry_ends_the_output()
    {
        var content = string.Concat(Enumerable.Range(0, 100_000).Select(number => $"{number}\n"));
        var path = device.AddAndLocate("large", content);
        var bytes = File.ReadAllBytes(path);
        bytes[^100] ^= 1;
        File.WriteAllBytes(path, bytes);

        Assert.StartsWith(device.Run("show", "large").Exits(5, "'large'").Text, content[..^1000]);
    }

    [Fact]
    public void The_cache_of_names_can_be_lost_or_damaged()
    {
        Assert.Equal(["bank", "mail"], device.Names());
        var cache = Assert.Single(Directory.GetFiles(Path.Combine(device.Store, ".git/foostore"), "names*"));
        var stale = File.ReadAllBytes(cache);
        device.Run("mv", "bank", "moved").Succeeds();
        foreach (var bytes in new[] { stale, stale[..^1], [] })
        {
            File.WriteAllBytes(cache, bytes);
            Assert.Equal(["mail", "moved"], device.Names());
        }
    }

    private void Tamper(string how)
    {
        var bytes = File.ReadAllBytes(mail);
        Action tamper = how switch
        {
            "flipped bit" => () => File.WriteAllBytes(mail, [.. bytes[..400], (byte)(bytes[400] ^ 1), .. bytes[401..]]),
            "truncated" => () => File.WriteAllBytes(mail, bytes[..^1]),
            "swapped" => () => device.Tool("sh", "-c", $"mv {mail} t && mv {bank} {mail} && mv t {bank}").Succeeds(),
            "old version" => () => File.WriteAllBytes(mail, oldMail),
            "deleted" => () => File.Delete(mail),
            "no marker" => () => File.Delete(Path.Combine(device.Store, "vault.json")),
            "later format" => () => device.Home.Write("git/foostoredb/vault.json", """{"format": 3}"""),
            "rolled back" => () => device.Git("reset", "--hard", "HEAD~1"),
            _ => () => Forgery.ReplaceKeyring(device, device.Store),
        };
        tamper();
    }
}
