using System.Text;
using Foostore.Cli.Tests.Fields;

namespace Foostore.Cli.Tests.Services;

/// <summary>The Secret Service, as the real programs use it.</summary>
public sealed class KeyringClientTests
{
    private const string Python = "/usr/bin/python3";
    private const string PythonKeyring = "/usr/lib/python3/dist-packages/keyring/testing/backend.py";
    private const string HelperSource = "/usr/share/doc/git/contrib/credential/libsecret/git-credential-libsecret.c";

    [FactNeeding("dbus-daemon", "secret-tool")]
    public void Secret_tool_stores_reads_and_deletes_locked_and_unlocked()
    {
        using var desktop = new KeyringDesktop();
        var (device, bus) = (desktop.Device, desktop.Bus);
        byte[] bytes = [.. " two\r\nlines \n"u8];

        bus.Store("s3cret", "Mail for kim", "service", "imap", "user", "kim").Succeeds();
        bus.Pipe(bytes, "secret-tool", "store", "--label=Odd", "kind", "odd").Succeeds();
        Assert.Equal("s3cret", bus.Lookup("user", "kim").Succeeds().Text);
        Assert.Equal(bytes, bus.Lookup("kind", "odd").Succeeds().Bytes);
        Assert.Empty(bus.Lookup("user", "lee").Exits(1).Error);
        Assert.Equal(1, desktop.Pinentry.PinQuestions);

        var head = desktop.Head;
        bus.Store("s3cret", "Mail for kim", "service", "imap", "user", "kim").Succeeds();
        Assert.Equal(head, desktop.Head);

        var name = Assert.Single(device.Names(), name =>
            name.StartsWith("keyring/Mail for kim-", StringComparison.Ordinal)
        );
        device.Run("field", "set", name, "password", "edited").Succeeds();
        desktop.Lock();
        Assert.Equal("edited", bus.Lookup("user", "kim").Succeeds().Text);

        desktop.Lock();
        device.Tool("secret-tool", "clear", "user", "kim").Succeeds();
        device.Tool("secret-tool", "clear", "kind", "odd").Succeeds();
        Assert.Empty(device.Names());
        Assert.Equal(3, desktop.Pinentry.PinQuestions);
        Assert.Empty(bus.Stop(desktop.Service).Succeeds().Error);
    }

    [FactNeeding("dbus-daemon", "secret-tool")]
    public void The_session_collection_needs_no_PIN_and_goes_with_the_agent()
    {
        using var desktop = new KeyringDesktop();
        desktop.Pinentry.Types(null);
        var head = desktop.Head;

        desktop.Bus.Store("brief", "Brief", "--collection=session", "kind", "brief").Succeeds();
        Assert.Equal(0, desktop.Pinentry.PinQuestions);
        Assert.Equal("brief", desktop.Bus.Lookup("kind", "brief").Succeeds().Text);
        desktop.Bus.Lookup("kind", "other").Exits(1, "locked");
        desktop.Bus.Store("s3cret", "Mail", "user", "kim").Exits(1);

        desktop.Pinentry.Types(Device.Pin);
        Assert.Equal("brief", desktop.Bus.Lookup("kind", "brief").Succeeds().Text);
        desktop.Pinentry.Types(null);
        desktop.Lock();
        Programs.WaitUntil(() => desktop.Bus.Lookup("kind", "brief").ExitCode == 1, "the item to be forgotten");
        Assert.Equal(head, desktop.Head);
    }

    [FactNeeding("dbus-daemon", "secret-tool")]
    public void A_pin_cmd_that_reads_this_very_keyring_fails_and_does_not_wait_for_itself()
    {
        using var desktop = new KeyringDesktop();
        desktop.Device.Configure("pin_cmd", "secret-tool lookup service foostore");

        var outcome = desktop.Device.Run("ls").Exits(4, "pin_cmd gave no PIN");
        desktop.Bus.Lookup("user", "kim").Exits(1, "locked");

        Assert.Contains("The vault is locked", outcome.Error, StringComparison.Ordinal);
    }

    [FactNeeding("dbus-daemon", Python, PythonKeyring)]
    public void Pythons_keyring_works_locked_and_unlocked_and_its_own_tests_pass()
    {
        using var desktop = new KeyringDesktop();
        var tests = desktop.Device.Home.Write(
            "test_backend.py",
            """
            import subprocess
            from keyring.backends import SecretService
            from keyring.testing.backend import BackendBasicTests

            def test_each_step_unlocks():
                ring = SecretService.Keyring()
                ring.set_password("site", "kim", "s3cret")
                subprocess.run(["foostore", "lock"], check=True)
                assert ring.get_password("site", "kim") == "s3cret"
                subprocess.run(["foostore", "lock"], check=True)
                ring.delete_password("site", "kim")
                assert ring.get_password("site", "kim") is None

            class TestBackend(BackendBasicTests):
                def init_keyring(self):
                    return SecretService.Keyring()
            """
        );

        var outcome = desktop.Device.Tool(Python, "-m", "pytest", "-q", "-p", "no:cacheprovider", tests);

        Assert.True(outcome.ExitCode == 0, outcome.Text + outcome.Error);
        Assert.Matches(@"\b1\d passed", outcome.Text);
        Assert.Equal(3, desktop.Pinentry.PinQuestions);
        Assert.Empty(desktop.Device.Names());
    }

    [FactNeeding("dbus-daemon", "gcc", "pkg-config", HelperSource, "/usr/include/libsecret-1/libsecret/secret.h")]
    public void Gits_libsecret_helper_works_and_serves_the_vaults_own_sync()
    {
        using var desktop = new KeyringDesktop();
        using var host = new GitHost();
        var device = desktop.Device;
        var helper = device.Home["git-credential-libsecret"];
        device
            .Tool("sh", "-c", """gcc -w "$0" -o "$1" $(pkg-config --cflags --libs libsecret-1)""", HelperSource, helper)
            .Succeeds();
        device.Tool("git", "config", "--global", "credential.helper", helper).Succeeds();
        var request = $"protocol=http\nhost={host.Host}\nusername=alice\n";
        string Ask(string verb, string more = "") =>
            desktop.Bus.Pipe(Encoding.UTF8.GetBytes(request + more), helper, verb).Succeeds().Text;

        Ask("store", $"password={GitHost.Password}\n");
        Assert.Contains($"password={GitHost.Password}\n", Ask("get"), StringComparison.Ordinal);
        desktop.Lock();
        Assert.Contains($"password={GitHost.Password}\n", Ask("get"), StringComparison.Ordinal);

        var head = desktop.Head;
        device.Run("remote", "add", "origin", host.Url).Succeeds();
        desktop.Lock();
        device.Run("sync").Succeeds();
        Assert.Equal(head, host.Git("for-each-ref", "--format=%(objectname)").Text);
        Assert.Equal(head, desktop.Head);

        // No agent now: the service has the keys only because the sync lends them.
        desktop.Lock();
        device.Environment["PIN"] = Device.Pin;
        device.Run("sync").Succeeds();
        device.Environment.Remove("PIN");
        Assert.Equal(3, desktop.Pinentry.PinQuestions);

        Ask("erase");
        Assert.DoesNotContain("password", Ask("get"), StringComparison.Ordinal);
        Assert.Empty(device.Names());
    }
}
