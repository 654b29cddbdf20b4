namespace Foostore.Cli.Tests.Services;

public sealed class SshKeyTests
{
    [FactNeeding("ssh-keygen")]
    public void A_key_with_a_passphrase_is_stored_and_exported_for_openssh()
    {
        using var device = Device.With("vault");
        device
            .Tool("ssh-keygen", "-q", "-t", "ed25519", "-a", "1", "-N", "a phrase", "-C", "kim@desk", "-f", "id")
            .Succeeds();
        var line = File.ReadAllText(device.Home["id.pub"]);

        device.Run("ssh", "add", "id.pub").Exits(2, "is a public key");
        device.Run("ssh", "add", "id").Exits(4, "--pass-file");
        device.Run("ssh", "add", "id", "--pass-file", device.Home.Write("wrong", "no\n")).Exits(4, "is wrong");
        device.Run("ssh", "add", "id", "--pass-file", device.Home.Write("right", "a phrase\n")).Succeeds();

        device.Run("ssh", "new", "ssh/id").Exits(2, "already exists");
        Assert.Equal(line, device.Run("ssh", "public", "id").Succeeds().Text);
        device.Configure("export_dir", device.Home["out"]);
        device.Run("export", "^ssh/id$").Succeeds();
        Assert.Equal(line, device.Tool("ssh-keygen", "-y", "-f", "out/id").Succeeds().Text);
    }

    [FactNeeding("ssh-keygen")]
    public void Other_entries_below_ssh_are_passed_over_and_a_bad_key_is_named()
    {
        using var device = Device.With("classic");
        var line = device.Run("ssh", "new", "laptop").Succeeds().Text;
        device.Add("ssh/nas", "password: 1234\n");
        device.Add("ssh/cut", device.Show("ssh/laptop")[..100]);

        var listed = device.Run("ssh", "ls");

        listed.Exits(2, "'ssh/cut' cannot be used");
        var fingerprint = device.Tool("ssh-keygen", "-l", "-f", device.Home.Write("pub", line)).Text.Split(' ')[1];
        Assert.Equal([$"ssh/laptop  ssh-ed25519  {fingerprint}"], listed.Lines);
        device.Run("ssh", "public", "nas").Exits(2, "holds no private key");
        Assert.Equal(3, device.Run("ssh").Succeeds().Lines.Length);
    }

    [Fact]
    public void Install_writes_a_service_whose_words_stay_words()
    {
        using var device = new Device();
        var unit = device.Home[".config/systemd/user/foostore-ssh-agent.service"];

        device
            .Run("ssh", "agent", "--install", "--confirm", "--socket", "/tmp/a \"b\" %h$x")
            .Exits(0, "--confirm refuses every use");

        Assert.Contains(
            "\"ssh\" \"agent\" \"--socket\" \"/tmp/a \\\"b\\\" %%h$x\" \"--confirm\"\n",
            File.ReadAllText(unit)
        );
        device.Run("ssh", "agent", "--uninstall").Exits(0, "Removed");
        Assert.False(File.Exists(unit));
    }
}
