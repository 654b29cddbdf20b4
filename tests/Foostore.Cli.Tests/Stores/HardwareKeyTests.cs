using System.Text;
using Foostore.Cli.Tests.Services;

namespace Foostore.Cli.Tests.Stores;

public sealed class HardwareKeyTests : IDisposable
{
    private readonly Device device = Device.With("vault");
    private readonly ToyToken token;

    public HardwareKeyTests()
    {
        token = new ToyToken(device);
        device.Add("bank", "secret");
    }

    private string KeyFile => device.Home[".config/foostore/identity.age"];

    public void Dispose() => device.Dispose();

    [FactNeeding("node", "age")]
    public void A_token_takes_the_place_of_the_PIN_and_key_pin_goes_back()
    {
        var publicKey = device.Run("key", "show").Succeeds().Text;
        device.Run("key", "protect", token.IdentityFile).Exits(2, "foostore key recovery");
        Assert.Equal(0, token.Starts);
        device.Run("key", "recovery").Succeeds();
        device.Run("key", "protect", token.IdentityFile).Exits(0, "Touch the toy.", "paper-key");
        File.Delete(token.IdentityFile);

        // One touch serves many commands, and a PIN in the environment does no harm.
        var starts = token.Starts;
        Assert.Equal("secret", device.Show("bank"));
        Assert.Equal(publicKey, device.Run("key", "show").Succeeds().Text);
        device.Environment.Remove("PIN");
        device.Run("check").Succeeds();
        device.Configure("data_dir", device.Home["second"]);
        device.Run("clone", device.Store).Succeeds();
        Assert.Equal(starts + 1, token.Starts);

        var recovered = device.Tool("sh", "-c", $"grep -ao 'AGE-PLUGIN-.*' {KeyFile} > t && age -d -i t {KeyFile}");
        Assert.StartsWith("AGE-SECRET-KEY-PQ-1", recovered.Succeeds().Text, StringComparison.Ordinal);

        device.Environment["NEW_PIN"] = "another long PIN 5678";
        device.Run("key", "pin").Exits(0, "only the PIN");
        token.Unplug();
        device.Run("show", "bank").Exits(4, "PIN");
        device.Environment["PIN"] = device.Environment["NEW_PIN"];
        Assert.Equal("secret", device.Show("bank"));
    }

    [FactNeeding("node", "age")]
    public void With_and_pin_neither_is_enough()
    {
        Protect("--and-pin");
        Assert.Equal("secret", device.Show("bank"));
        var inner = device.Tool("age", "-d", "-i", token.IdentityFile, KeyFile).Succeeds();
        Assert.StartsWith("age-encryption.org/v1\n-> scrypt ", inner.Text, StringComparison.Ordinal);

        token.Unplug();
        device.Run("show", "bank").Exits(4, "not connected");
        token.PlugIn();
        device.Environment["PIN"] = "wrong";
        device.Run("show", "bank").Exits(4, "PIN is wrong");
        device.Environment.Remove("PIN");
        device.Run("show", "bank").Exits(4, "A PIN is needed");
    }

    [FactNeeding("node")]
    public void A_shared_folder_needs_another_member_too_and_opens_with_the_same_touch()
    {
        device.Add("family/wifi", "shared");
        device.Tool("git", "init", "-q", "--bare", "family.git").Succeeds();
        device.Run("folder", "share", "family", device.Home["family.git"]).Succeeds();
        device.Run("key", "recovery").Succeeds();
        device.Run("key", "protect", token.IdentityFile).Exits(2, "'family/'");
        device.Run("member", "add", "paper-key", "--folder", "family").Succeeds();
        device.Run("key", "protect", token.IdentityFile).Succeeds();

        device.Configure("agent_minutes", 0);
        var starts = token.Starts;
        Assert.Equal("shared", device.Show("family/wifi"));
        Assert.Equal(starts + 1, token.Starts);
    }

    [FactNeeding("node")]
    public void The_plugin_is_never_closed_into_the_store_that_needs_it()
    {
        File.Delete(token.Program);
        File.Copy(Path.Combine(Workspace.Root, "tests/interop/age-plugin-toy.cjs"), token.Program);
        device.Home.Write("plugins/other", "text");
        Protect();

        device.Run("safe", "close", token.Program).Exits(2, "Nothing was closed");
        device.Run("safe", "close", "plugins").Exits(0, "Skipped", "Now closed: ~/plugins/other");
        Assert.True(File.Exists(token.Program));
    }

    [FactNeeding("node")]
    public void A_failing_plugin_is_named_and_changes_nothing()
    {
        var before = File.ReadAllBytes(KeyFile);
        token.Unplug();
        device.Run("key", "protect", "-f", token.IdentityFile).Exits(3, "not connected", "Nothing was changed");
        token.PlugIn();
        token.Behave("wrong-key");
        device.Run("key", "protect", "-f", token.IdentityFile).Exits(3, "gave a wrong key");
        Assert.Equal(before, File.ReadAllBytes(KeyFile));

        token.Behave("recipients-only");
        Protect();
        token.Behave("nonsense");
        device.Run("show", "bank").Exits(4, "age-plugin-toy does not follow");
        token.Behave("crash");
        device.Run("status").Exits(4, "no reader found", "The store is locked");

        // Neither the current folder nor a relative entry of PATH supplies a plugin.
        token.Behave("");
        File.Move(token.Program, device.Home["age-plugin-toy"]);
        device.Environment["PATH"] += ":.:";
        device.Run("unlock").Exits(4, "'age-plugin-toy' was not found");
        File.Move(device.Home["age-plugin-toy"], token.Program);
        Assert.Equal("secret", device.Show("bank"));
    }

    [FactNeeding("node")]
    public void Either_of_two_tokens_opens_and_the_paper_key_outlives_both()
    {
        var paper = device.Run("key", "recovery").Succeeds().Text;
        var both = File.ReadAllText(token.IdentityFile) + File.ReadAllText(token.Generate("spare"));
        File.WriteAllText(token.IdentityFile, both.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        device.Configure("agent_minutes", 0);
        Protect();

        token.Unplug();
        Assert.Equal("secret", device.Show("bank"));
        token.Unplug("spare");
        device.Run("show", "bank").Exits(4, "key restore --force");
        device.Pipe(paper, "key", "restore", "--force").Succeeds();
        Assert.Equal("secret", device.Show("bank"));
    }

    [FactNeeding("node")]
    public void No_plugin_starts_for_completion_an_unattended_process_or_a_mere_file()
    {
        Protect();
        var starts = token.Starts;
        device.Pipe("foostore show b", "complete-line", "fish").Succeeds();
        device.Environment["FOOSTORE_NO_PROMPT"] = "1";
        device.Run("show", "bank").Exits(4, "foostore unlock");
        device.Environment.Remove("FOOSTORE_NO_PROMPT");

        var other = device.Home["other.age"];
        File.Move(KeyFile, other);
        device.Run("key", "new").Succeeds();
        device.Run("decrypt", other).Exits(4, "not encrypted to this key");
        Assert.Equal(starts, token.Starts);
    }

    [FactNeeding("node")]
    public void With_no_terminal_a_pinentry_gets_the_questions_and_the_token_never_gets_the_stores_PIN()
    {
        Protect();
        token.AskFor(Device.Pin);
        device.Configure("pin_cmd", $"echo '{Device.Pin}'");
        device.Run("show", "bank").Exits(4, "got no answer", "pinentry");

        var pinentry = new ScriptedPinentry(device);
        token.Behave("confirm");
        pinentry.Types("wrong");
        device.Run("show", "bank").Exits(4, "wrong toy PIN");
        Assert.Equal(1, pinentry.PinQuestions);
        Assert.Equal(["age-plugin-toy: Go on?\n\nYes: Use it\nNo: Skip"], pinentry.Confirmations);

        pinentry.Types(Device.Pin);
        Assert.Equal("secret", device.Show("bank"));
    }

    [FactNeeding("node", "tmux")]
    public void The_full_screen_asks_for_the_token_again_after_it_has_locked()
    {
        Protect();
        token.AskFor("123456");
        device.Environment.Remove("PIN");
        using var person = new Tmux(device);
        person.Start("foostore ui").WaitForPrompt("age-plugin-toy: PIN of the toy:").Enter("123456").WaitFor("bank");
        person.Enter().Press("L").WaitFor("Locked").Enter().WaitFor("PIN of the toy:").Enter("123456").WaitFor("bank");
        Assert.Equal(0, person.Press("C-c").WaitForExit());
    }

    private void Protect(params string[] flags) =>
        device.Run(["key", "protect", "--force", token.IdentityFile, .. flags]).Succeeds();
}
