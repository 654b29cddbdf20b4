using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;

namespace Foostore.Cli.Tests.Desktop;

public sealed class PlatformTests
{
    private const string AllClipboards = "pbcopy wl-copy xclip xsel gpaste-client termux-clipboard-set clip.exe tmux";

    private static readonly Settings Defaults = new()
    {
        Home = "/h",
        ConfigFile = "/c",
        DataDir = "/d",
        ExportDir = "/e",
        KeyFile = "/k",
        IdentityFile = "/i",
    };

    [Theory]
    [InlineData("", "Linux")]
    [InlineData("PREFIX=/usr/local", "Linux")]
    [InlineData("PREFIX=/data/data/com.termux/files/usr", "Termux")]
    [InlineData("TERMUX_VERSION=0.118", "Termux")]
    [InlineData("WSL_DISTRO_NAME=Debian", "Wsl")]
    public void The_kind_of_Linux_shows_in_its_variables(string variables, string kind) =>
        Assert.Equal(kind, Platform.KindOfLinux(Fakes.Platform("Linux", "", variables).Variable).ToString());

    [Theory]
    [InlineData("MacOS", AllClipboards, "DISPLAY=:0", "pbcopy")]
    [InlineData("Termux", AllClipboards, "", "termux-clipboard-set")]
    [InlineData("Windows", AllClipboards, "", "clip.exe")]
    [InlineData("Wsl", AllClipboards, "", "clip.exe")]
    [InlineData("Linux", AllClipboards, "WAYLAND_DISPLAY=w DISPLAY=:0", "wl-copy")]
    [InlineData("Linux", AllClipboards, "DISPLAY=:0 TMUX=t", "xclip")]
    [InlineData("Linux", "xsel gpaste-client", "DISPLAY=:0", "xsel")]
    [InlineData("Linux", "xclip gpaste-client", "WAYLAND_DISPLAY=w", "gpaste-client")]
    [InlineData("Linux", AllClipboards, "TMUX=t", "tmux")]
    [InlineData("Linux", AllClipboards, "", null)]
    [InlineData("MacOS", AllClipboards, "SSH_TTY=t", null)]
    public void The_clipboard_fits_the_desktop(string kind, string programs, string variables, string? expected) =>
        Assert.Equal(expected, ClipboardTool.Choose(Fakes.Platform(kind, programs, variables), Defaults)?.Name);

    [Theory]
    [InlineData("Linux", "xsel -bi", "xsel -b -o")]
    [InlineData("MacOS", "/opt/pbcopy", "/opt/pbpaste")]
    public void A_configured_clipboard_wins_and_is_read_back_the_same_way(string kind, string copy, string read)
    {
        var tool = ClipboardTool.Choose(
            Fakes.Platform(kind, AllClipboards, "DISPLAY=:0"),
            Defaults with
            {
                GnomeClipboardCmd = "xsel -bi",
                MacosClipboardCmd = "/opt/pbcopy",
            }
        )!;
        Assert.Equal((copy, read), (string.Join(' ', tool.Copy), string.Join(' ', tool.Read!)));
    }

    [Fact]
    public void Windows_gets_UTF16_with_no_mark() =>
        Assert.Equal(new byte[] { 0xE4, 0, 0x61, 0 }, ClipboardTool.For(["clip.exe"]).Encode("äa"));

    [Theory]
    [InlineData("Linux", "open evince xdg-open", "xdg-open")]
    [InlineData("Linux", "open evince", "evince")]
    [InlineData("MacOS", "open xdg-open", "open")]
    [InlineData("Termux", "xdg-open termux-open", "termux-open")]
    [InlineData("Windows", "rundll32.exe", "rundll32.exe")]
    [InlineData("Wsl", "xdg-open wslview", "wslview")]
    public void The_viewer_fits_the_system(string kind, string programs, string expected) =>
        Assert.Equal(expected, Viewer.CommandOn(Fakes.Platform(kind, programs))[0]);

    [Theory]
    [InlineData("Linux", "", null, "vi")]
    [InlineData("Windows", "", null, "notepad")]
    [InlineData("MacOS", "EDITOR=nano", null, "nano")]
    [InlineData("Termux", "EDITOR=nano VISUAL=hx", null, "hx")]
    [InlineData("Linux", "VISUAL=hx", "nvim --cmd 'set noswapfile'", "nvim|--cmd|set noswapfile")]
    [InlineData("Windows", "", @"""C:\Program Files\ed.exe"" \\host\x", @"C:\Program Files\ed.exe|\\host\x")]
    public void The_editor_is_the_configured_one_or_the_usual_one(
        string kind,
        string variables,
        string? configured,
        string expected
    ) => Assert.Equal(expected, string.Join('|', Editor.CommandOn(Fakes.Platform(kind, "", variables), configured)));

    [Theory]
    [InlineData("Linux", "XDG_RUNTIME_DIR=/run/user/7", "/run/user/7")]
    [InlineData("Linux", "", "/dev/shm")]
    [InlineData("MacOS", "", null)]
    [InlineData("Termux", "", null)]
    [InlineData("Windows", "", null)]
    public void Editing_happens_in_memory_where_the_system_has_a_place(
        string kind,
        string variables,
        string? expected
    ) => Assert.Equal(expected ?? Path.GetTempPath(), EditFolder.PlacesOn(Fakes.Platform(kind, "", variables))[0]);

    [Theory]
    [InlineData("Linux", "shred", true)]
    [InlineData("Termux", "shred", true)]
    [InlineData("MacOS", "", false)]
    [InlineData("Windows", "shred", false)]
    public void Shred_is_used_where_it_is_present(string kind, string programs, bool expected) =>
        Assert.Equal(expected, Shredder.CommandOn(Fakes.Platform(kind, programs)) is not null);

    [Theory]
    [InlineData("Linux", "/../a/./b//..", "__|a|b|__")]
    [InlineData("Linux", "./", "_")]
    [InlineData("Linux", "a\nb:c", @"a\x0ab:c")]
    [InlineData("Windows", @"..\..\c:x/nul.txt/end./.. ", ".._.._c_x|_nul.txt|end._|.. _")]
    public void A_name_becomes_parts_that_the_system_can_hold(string kind, string name, string expected) =>
        Assert.Equal(expected, string.Join('|', FileNames.PartsOf(name, Enum.Parse<SystemKind>(kind))));

    [Fact]
    public void A_long_name_is_cut_but_keeps_its_extension() =>
        Assert.Equal(new string('ä', 118) + ".pdf", FileNames.BaseOf(new string('ä', 400) + ".pdf", SystemKind.Linux));
}
