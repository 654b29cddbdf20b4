using Foostore.Cli.Tests.Desktop;

namespace Foostore.Cli.Tests.Entries;

public sealed class NewEntryTests
{
    [FactNeeding("tmux")]
    public void At_a_terminal_add_asks_for_a_hidden_password_and_an_optional_user_and_URL()
    {
        using var device = Device.With("vault");
        using var terminal = new Tmux(device);
        Tmux Begin(string name) =>
            terminal
                .Start($"foostore add {name}")
                .WaitForPrompt("Password:")
                .Enter("s3:cret ")
                .WaitForPrompt("again:")
                .Enter("s3:cret ")
                .WaitForPrompt("User name (optional):");

        Begin("full").Enter("kim").WaitForPrompt("URL (optional):").Enter("https://example.org").WaitForExit();
        Assert.DoesNotContain("cret", terminal.Screen);
        Begin("bare").Enter().WaitForPrompt("URL (optional):").Press("C-d").WaitForExit();
        Begin("dropped").Press("C-c").WaitForExit();
        Assert.Equal(2, terminal.Start("foostore add -m empty").WaitFor("Ctrl-D").Press("C-d").WaitForExit());

        Assert.Equal(["bare", "full"], device.Names());
        Assert.EndsWith("\nusername: kim\nurl: https://example.org\n", device.Show("full"));
        Assert.Equal("s3:cret \n", device.Run("show", "full", "--password").Succeeds().Text);
        Assert.Single(device.Run("show", "bare").Lines);
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Empty_input_is_refused_unless_raw(string format)
    {
        using var device = Device.With(format);
        device.Add("kept", "secret");

        device.Run("add", "new").Exits(2, "--raw");
        device.Run("add", "new", "-m").Exits(2, "--raw");
        device.Run("add", "kept", "--force").Exits(2, "empty");
        device.Pipe("\n", "add", "kept", "--force").Exits(2, "empty");
        device.Pipe("\n", "add", "kept", "--force", "--password").Exits(2, "empty");
        device.Pipe("\n", "add", "blank").Exits(0, "WARN");
        device.Run("add", "raw", "--raw").Succeeds();

        Assert.Equal(["blank", "kept", "raw"], device.Names());
        Assert.Equal(["", "secret", ""], device.Names().Select(device.Show));
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Edit_makes_a_new_entry_on_request_and_warns_of_an_empty_one(string format)
    {
        using var device = Device.With(format);
        device.Install("write", """printf "$TEXT" > "$1" """);
        device.Environment["EDITOR"] = "write";

        device.Run("edit", "--new", "a.b").Exits(0, "was not made");
        device.Environment["TEXT"] = "marker\\n";
        device.Run("edit", "--new").Exits(2, "name");
        device.Run("edit", "--new", "-c").Exits(2, "no option");
        Assert.DoesNotContain("WARN", device.Run("edit", "--new", "a.b").Exits(0, "Saved").Error);
        device.Environment["TEXT"] = "\\n";
        device.Run("edit", "--new", "a.b").Exits(2, "already exists");

        Assert.Equal("marker\n", device.Show(Assert.Single(device.Names())));
        Assert.Empty(device.FilesHolding("marker"));
        device.Run("edit", "a.b").Exits(0, "WARN 'a.b' is empty");
    }
}
