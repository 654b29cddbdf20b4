namespace Foostore.Cli.Tests.Stores;

/// <summary>The ways in which the original programs lose data, and what happens here instead.</summary>
public sealed class ClassicFaultTests : IDisposable
{
    private readonly Device device = Device.With("classic");

    public ClassicFaultTests() => device.Add("documents/healthy-entry", "fine");

    public void Dispose() => device.Dispose();

    [Fact]
    public void A_wrong_PIN_prints_nothing_and_writes_nothing()
    {
        var before = device.WorkFiles();
        device.Environment["PIN"] = "cprrect horse 1234";

        Assert.Empty(device.Run("ls").Exits(4, "PIN is wrong").Bytes);
        Assert.Empty(device.Run("show", "documents/healthy-entry").Exits(4).Bytes);
        device.Pipe("x", "add", "planted").Exits(4);
        Assert.All(["commit", "sync", "fullcommit"], command => device.Run(command).Exits(4));
        device.Environment.Remove("PIN");
        device.Run("ls").Exits(4, "set PIN");
        Assert.Equal(before, device.WorkFiles());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(16)]
    public void A_truncated_index_is_named_and_the_rest_is_served(int length)
    {
        var index = device.AddAndLocate("a name of more than one block", "x", ".index");
        File.WriteAllBytes(index, File.ReadAllBytes(index)[..length]);

        Assert.Single(device.Run("ls").Exits(5, Path.GetFileName(index)).Lines);
        device.Run("check").Exits(5, Path.GetFileName(index));
        Assert.Contains("\tfine", device.Run("cat", "healthy").Succeeds().Text);
        device.Run("upgrade", "--to", "vault").Exits(5, "did not start");
    }

    [Fact]
    public void A_missing_or_cut_data_file_is_named_and_prints_nothing()
    {
        File.Delete(device.AddAndLocate("a-missing", "x", ".data"));
        var large = device.AddAndLocate("cut", new string('x', 200_000), ".data");
        File.WriteAllBytes(large, File.ReadAllBytes(large)[..160_000]);

        Assert.Contains("\tfine", device.Run("cat", ".").Exits(5, "'a-missing' is missing").Text);
        Assert.Empty(device.Run("show", "cut").Exits(5, "truncated").Bytes);
        Assert.Equal(["documents/healthy-entry:fine"], device.Run("grep", "fine").Exits(5, "a-missing").Lines);
        device.Run("check").Exits(5, "a-missing", "'cut'");
    }

    [Fact]
    public void A_missing_key_and_an_unknown_cipher_are_named()
    {
        device.Configure("enc_alg", "BF-CBC");
        device.Run("ls").Exits(3, "BF-CBC");
        device.Configure("enc_alg", null);
        device.Configure("key_length", 16);
        device.Run("ls").Exits(4, "PIN is wrong", "enc_alg is AES-256-CBC, but key_length is 16");
        device.Configure("key_length", 20);
        device.Run("ls").Exits(3, "key_length of 16, 24 or 32");
        device.Configure("key_length", null);
        device.Home.Write(".foostore.key", "");
        device.Run("ls").Exits(3, ".foostore.key is empty");
        File.Delete(device.Home[".foostore.key"]);
        device.Pipe("x", "add", "new").Exits(3, ".foostore.key is missing");
        Assert.False(File.Exists(device.Home[".foostore.key"]));
    }

    [Fact]
    public void Writes_are_staged_until_commit_and_reset_discards_them()
    {
        device.Home.Write(".gitconfig", "[user]\nname = A User\nemail = user@localhost\n");
        device.Home.Write("git/foostoredb/left here.txt", "plaintext");
        Assert.Contains("added   documents/healthy-entry", device.Run("status").Succeeds().Text);
        device.Run("commit").Exits(0, "Committed");
        device.Run("commit").Exits(0, "Nothing to commit");
        device.Add("staged", "1");
        device.Run("reset").Succeeds();

        Assert.Equal(["documents/healthy-entry"], device.Names());
        Assert.Equal(
            "A User Changing stuff, not telling what in commit history\n",
            device.Git("log", "--format=%an %s").Text
        );
        Assert.Equal(2, device.Git("ls-files").Lines.Length);
        device.Run("check").Exits(0, "left here.txt");
    }

    [Fact]
    public void A_shell_that_was_open_during_an_upgrade_writes_to_the_vault()
    {
        using var shell = device.Start("shell");
        shell.StandardInput.WriteLine("ls");
        Assert.Contains("healthy", shell.StandardOutput.ReadLine());
        device.Run("upgrade", "--to", "vault").Succeeds();

        shell.StandardInput.WriteLine("generate later");
        shell.StandardInput.Close();
        shell.WaitForExit();

        Assert.Contains("later", device.Names());
    }

    [Fact]
    public void A_name_never_takes_the_files_of_another()
    {
        device.Pipe("x", "add", "--force", "documents//healthy-entry").Exits(2, "Rename that one first");

        Assert.Equal("fine", device.Show("documents/healthy-entry"));
    }

    [Fact]
    public void A_domain_is_marked_binary_and_still_shown()
    {
        device.Add("web/github.com", "alice:pw");

        Assert.Matches(
            @"^web/github.com; \(BINARY\) \.\.\.[0-9a-f]{10}\n\talice:pw\n$",
            device.Run("cat", "github").Succeeds().Text
        );
        device.Run("member", "ls").Exits(2, "needs a vault");
    }
}
