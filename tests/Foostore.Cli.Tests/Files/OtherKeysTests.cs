using System.Text;
using Foostore.Cli.Tests.Services;
using Foostore.Cli.Tests.Stores;

namespace Foostore.Cli.Tests.Files;

/// <summary>Plugin keys and SSH keys, for files outside a store.</summary>
public sealed class OtherKeysTests : IDisposable
{
    private const string Plain = "the plain text\n";

    private readonly Device device = new();

    public OtherKeysTests() => device.Home.Write("plain", Plain);

    public void Dispose() => device.Dispose();

    [TheoryNeeding("age", "ssh-keygen")]
    [InlineData("-t ed25519")]
    [InlineData("-t rsa -b 2048")]
    [InlineData("-t rsa -b 2048 -m PEM")]
    public void SSH_keys_work_with_age_both_ways(string kind)
    {
        MakeSshKey("id", kind);
        MakeSshKey("other", "-t ed25519");

        device
            .Run("encrypt", "plain", "-o", "ours", "-r", "other.pub", "-r", File.ReadAllText(device.Home["id.pub"]))
            .Succeeds();
        Assert.Equal(Plain, device.Tool("age", "-d", "-i", "id", "ours").Succeeds().Text);

        device.Tool("age", "-R", "id.pub", "-o", "theirs", "plain").Succeeds();
        File.WriteAllText(
            device.Home["saved"],
            File.ReadAllText(device.Home["id"]).ReplaceLineEndings("\r\n"),
            Encoding.Unicode
        );
        Assert.Equal(Plain, device.Run("decrypt", "theirs", "-i", "other", "-i", "saved").Succeeds().Text);
        device.Run("decrypt", "theirs", "-i", "other").Exits(4, "not encrypted to this key");
    }

    [FactNeeding("ssh-keygen")]
    public void An_SSH_passphrase_is_needed_only_for_the_key_that_fits()
    {
        MakeSshKey("locked", "-t ed25519 -a 1", "phrase");
        MakeSshKey("open", "-t ed25519");
        device.Run("encrypt", "plain", "-o", "to-open", "-r", "open.pub").Succeeds();
        device.Run("encrypt", "plain", "-o", "to-locked", "-r", "locked.pub").Succeeds();

        device.Run("decrypt", "to-open", "-i", "locked").Exits(4, "not encrypted to this key");
        device.Run("decrypt", "to-locked", "-i", "locked").Exits(4, "A password is needed");
        device.Environment["FOOSTORE_FILE_PASSWORD"] = "wrong";
        device.Run("decrypt", "to-locked", "-i", "locked").Exits(4, "passphrase is wrong");
        device.Environment["FOOSTORE_FILE_PASSWORD"] = "phrase";
        Assert.Equal(Plain, device.Run("decrypt", "to-locked", "-i", "locked").Succeeds().Text);
    }

    [FactNeeding("ssh-keygen")]
    public void SSH_keys_that_cannot_serve_are_refused()
    {
        MakeSshKey("curve", "-t ecdsa");
        MakeSshKey("short", "-t rsa -b 1024");
        MakeSshKey("id", "-t ed25519");
        var postQuantum = device.Run("key", "new").Succeeds().Text;

        device.Run("encrypt", "plain", "-o", "out", "-r", "curve.pub").Exits(2, "only ssh-ed25519 and ssh-rsa");
        device.Run("encrypt", "plain", "-o", "out", "-r", "short.pub").Exits(2, "1024 bits");
        device.Run("encrypt", "plain", "-o", "out", "-r", "ssh-ed25519 AAAA").Exits(2, "cut short");
        device.Run("encrypt", "plain", "-o", "out", "-r", "id.pub", "-r", postQuantum).Exits(2, "post-quantum");
        Assert.False(File.Exists(device.Home["out"]));
    }

    [FactNeeding("age", "node")]
    public void Plugin_keys_work_with_age_both_ways_and_a_tag_needs_no_plugin()
    {
        var token = new ToyToken(device);
        device.Run("encrypt", "plain", "-o", "tagged", "-r", token.TagRecipient).Succeeds();
        Assert.Equal(0, token.Starts);
        device.Run("encrypt", "plain", "-o", "ours", "-r", token.PluginRecipient).Succeeds();
        Assert.All(["tagged", "ours"], file =>
            Assert.Equal(Plain, device.Tool("age", "-d", "-i", token.IdentityFile, file).Succeeds().Text)
        );

        device.Tool("age", "-r", token.PluginRecipient, "-o", "theirs", "plain").Succeeds();
        Assert.Equal(Plain, device.Run("decrypt", "theirs", "-i", token.IdentityFile).Succeeds().Text);

        File.Delete(token.Program);
        device.Run("decrypt", "theirs", "-i", token.IdentityFile).Exits(4, "'age-plugin-toy' was not found");
        device.Run("encrypt", "plain", "--in-place", "-r", token.PluginRecipient).Exits(3, "was not found");
        Assert.Equal(Plain, File.ReadAllText(device.Home["plain"]));
    }

    [FactNeeding("age", "node", "ssh-keygen")]
    public void The_passage_import_takes_both_kinds_but_starts_no_plugin_that_came_with_the_store()
    {
        var token = new ToyToken(device);
        MakeSshKey("id", "-t ed25519");
        Directory.CreateDirectory(device.Home["copy/store"]);
        device.Tool("age", "-R", "id.pub", "-r", token.PluginRecipient, "-o", "copy/store/a.age", "plain").Succeeds();
        File.Copy(device.Home["copy/store/a.age"], device.Home["copy/store/b.age"]);
        File.Copy(token.IdentityFile, device.Home["copy/identities"]);
        device.Run("init").Succeeds();

        var starts = token.Starts;
        device.Run("import-from", "copy/store").Exits(4, "an identity file that you name");
        Assert.Equal(starts, token.Starts);
        device.Run("import-from", "copy/store", "--key-file", "id", "--dry-run").Succeeds();

        token.AskFor(Device.Pin);
        var pinentry = new ScriptedPinentry(device);
        device.Environment["PIN"] = Device.Pin;
        device.Run("import-from", "copy/store", "--key-file", "copy/identities").Succeeds();
        Assert.Equal(1, pinentry.PinQuestions);
        Assert.Equal(Plain, device.Show("b"));
    }

    private void MakeSshKey(string name, string kind, string passphrase = "") =>
        device.Tool("ssh-keygen", ["-q", "-f", name, "-N", passphrase, .. kind.Split(' ')]).Succeeds();
}
