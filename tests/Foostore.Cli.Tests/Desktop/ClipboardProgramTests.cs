namespace Foostore.Cli.Tests.Desktop;

public sealed class ClipboardProgramTests : IDisposable
{
    private const string Password = "pässword-€1";

    private readonly Device device = Device.With("vault");

    /// <summary>Hours, in seconds. The number also tells this test's clearing processes from any other's.</summary>
    private readonly int longWait = Random.Shared.Next(10_000, 80_000);

    public ClipboardProgramTests()
    {
        device.Add("bank", Password);
        device.Configure("clipboard_seconds", longWait);
    }

    private string[] Clearers => device.Tool("pgrep", "-f", $"foostore clear-clipboard-later -- {longWait} ").Lines;

    public void Dispose() => device.Dispose();

    [FactNeeding("sway", "wl-copy", "wl-paste", "setpriv")]
    public void On_Wayland_the_password_arrives_and_is_cleared_unless_something_else_was_copied()
    {
        using var sway = new Sway(device);
        device.Environment["LANG"] = "C";
        string Held() => device.Tool("wl-paste", "--no-newline").Text;

        device.Run("paste", "bank").Exits(0, "Copied");
        Assert.Equal(Password, Held());
        Assert.Contains("text/plain;charset=utf-8", device.Tool("wl-paste", "--list-types").Lines);
        ClearNow();
        Assert.Equal("", Held());

        device.Run("paste", "bank").Succeeds();
        device.Tool("sh", "-c", "wl-copy other >/dev/null 2>&1").Succeeds();
        ClearNow();
        Assert.Equal("other", Held());
        Assert.Empty(device.FilesHolding(Password));
    }

    [Theory]
    [InlineData("  --sensitive", "--sensitive --type text/plain")]
    [InlineData("  --primary", "--type text/plain")]
    public void Wl_copy_spools_in_memory_and_marks_the_secret_if_it_can(string help, string arguments)
    {
        device.Install(
            "wl-copy",
            $"""
            [ "$1" = --help ] && exec echo '{help}'
            cat >/dev/null; echo "$* $TMPDIR" >~/call
            """
        );
        device.Environment["WAYLAND_DISPLAY"] = device.Home["no-display"];
        device.Configure("clipboard_seconds", 0);

        device.Run("paste", "bank").Succeeds();

        Assert.Equal($"{arguments} {device.Environment["XDG_RUNTIME_DIR"]}\n", File.ReadAllText(device.Home["call"]));
    }

    [Theory]
    [InlineData("exit 0", "")]
    [InlineData("exit 1", "")]
    [InlineData("echo other", Password)]
    public void In_Termux_a_clipboard_that_cannot_be_read_is_cleared(string reader, string left)
    {
        device.Install("termux-clipboard-set", "cat >~/clipboard");
        device.Install("termux-clipboard-get", reader);
        device.Environment["TERMUX_VERSION"] = "0.118";

        device.Run("paste", "bank").Succeeds();
        ClearNow();

        Assert.Equal(left, File.ReadAllText(device.Home["clipboard"]));
    }

    [Fact]
    public void Pbcopy_and_pbpaste_get_a_UTF_8_locale()
    {
        device.Install("pbcopy", """cat >~/clipboard; echo "$LC_ALL" >>~/locales""");
        device.Install("pbpaste", """cat ~/clipboard; echo "$LC_ALL" >>~/locales""");
        device.Configure("gnome_clipboard_cmd", "pbcopy");
        device.Environment["LC_ALL"] = "C";

        device.Run("paste", "bank").Succeeds();
        ClearNow();

        Assert.Equal(Enumerable.Repeat("en_US.UTF-8", 3), File.ReadAllLines(device.Home["locales"]));
    }

    /// <summary>Told to end, the clearer does now what it would have done later.</summary>
    private void ClearNow()
    {
        device.Tool("kill", Assert.Single(Clearers)).Succeeds();
        Programs.WaitUntil(() => Clearers.Length == 0, "the clearer to end");
    }
}
