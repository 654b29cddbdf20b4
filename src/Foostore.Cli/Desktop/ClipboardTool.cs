using System.Text;
using Foostore.Cli.Configuration;
using Foostore.Text;

namespace Foostore.Cli.Desktop;

/// <summary>The commands that reach one kind of clipboard, and the choice among them.</summary>
/// <param name="Copy">Takes the text on standard input.</param>
/// <param name="Read">Prints the clipboard. Null where it cannot be read.</param>
/// <param name="Clear">Null where copying nothing clears it.</param>
internal sealed record ClipboardTool(string[] Copy, string[]? Read = null, string[]? Clear = null)
{
    public string Name => Path.GetFileName(Copy[0]);

    /// <summary>These stay behind to serve the text, and must not end with the terminal.</summary>
    public bool StaysBehind => Name is "xclip" or "wl-copy";

    /// <summary>From version 10, Android shows an app in the background an empty clipboard.</summary>
    public bool MayHideContent => Name is "termux-clipboard-set";

    public static string SettingOn(Platform platform) =>
        platform.Kind == SystemKind.MacOS ? "macos_clipboard_cmd" : "gnome_clipboard_cmd";

    /// <summary>The configured command, else the first that fits this desktop and is installed.</summary>
    public static ClipboardTool? Choose(Platform platform, Settings settings)
    {
        var configured = platform.Kind == SystemKind.MacOS ? settings.MacosClipboardCmd : settings.GnomeClipboardCmd;
        var copy = configured is null
            ? Candidates(platform).FirstOrDefault(command => platform.Has(command[0]))
            : platform.SplitCommand(configured, SettingOn(platform));
        return copy is null ? null : For(copy);
    }

    /// <summary>Adds the reading and clearing commands that go with a known copying command.</summary>
    public static ClipboardTool For(string[] copy)
    {
        string Beside(string program) => Path.Combine(Path.GetDirectoryName(copy[0]) ?? "", program);
        string[] keptArguments = [.. copy.Skip(1).Where(word => word is not ("-i" or "-in" or "--input"))];
        string[] primary = [.. copy.Where(word => word is "-p" or "--primary")];
        return Path.GetFileName(copy[0]) switch
        {
            "pbcopy" => new(copy, [Beside("pbpaste"), .. keptArguments]),
            "wl-copy" => new(copy, [Beside("wl-paste"), "--no-newline", .. primary], [copy[0], "--clear", .. primary]),
            "xclip" => new(copy, [copy[0], .. keptArguments, "-o"]),
            "xsel" => new(
                copy,
                [copy[0], .. keptArguments.Select(WithoutInputFlag), "-o"],
                [copy[0], .. keptArguments.Select(WithoutInputFlag), "-c"]
            ),
            "gpaste-client" => new(copy, [copy[0], "--use-index", "get", "0"], [copy[0], "--use-index", "delete", "0"]),
            "termux-clipboard-set" => new(copy, [Beside("termux-clipboard-get")]),
            "clip.exe" or "clip" => new(
                copy,
                [
                    "powershell.exe",
                    "-NoProfile",
                    "-Command",
                    "[Console]::OutputEncoding = [Text.UTF8Encoding]::new(); Get-Clipboard -Raw",
                ]
            ),
            "tmux" when copy.Contains("foostore") => new(
                copy,
                [copy[0], "save-buffer", "-b", "foostore", "-"],
                [copy[0], "set-buffer", "-w", "-b", "foostore", " ", ";", "delete-buffer", "-b", "foostore"]
            ),
            _ => new(copy),
        };
    }

    /// <summary>What its commands need in their environment.</summary>
    public IEnumerable<(string Name, string Value)> VariablesOn(Platform platform)
    {
        // pbcopy and pbpaste take their encoding from the locale, also behind a wrapper.
        if (Name == "pbcopy" || platform.Kind == SystemKind.MacOS)
        {
            yield return ("LC_ALL", "en_US.UTF-8");
            yield return ("LC_CTYPE", "en_US.UTF-8");
            yield return ("LANG", "en_US.UTF-8");
        }

        // wl-copy passes the text through a temporary file, which must not reach a disk.
        if (Name == "wl-copy" && EditFolder.PlacesOn(platform).FirstOrDefault(Directory.Exists) is { } inMemory)
        {
            yield return ("TMPDIR", inMemory);
        }
    }

    /// <summary>clip.exe guesses the encoding, never guesses UTF-8, and would copy a byte order mark too.</summary>
    public byte[] Encode(string text) =>
        Name is "clip.exe" or "clip" ? Encoding.Unicode.GetBytes(text) : LosslessUtf8.Encode(text);

    private static string WithoutInputFlag(string word) =>
        word is ['-', not '-', ..] ? word.Replace("i", "", StringComparison.Ordinal) : word;

    private static IEnumerable<string[]> Candidates(Platform platform)
    {
        bool Set(string name) => platform.Variable(name) is not null;

        // Over SSH this machine's own clipboard is not the user's; a forwarded X display is.
        var isLocal = !Set("SSH_TTY");
        (bool Fits, string[] Command)[] table =
        [
            (platform.Kind == SystemKind.MacOS && isLocal, ["pbcopy"]),
            (platform.Kind == SystemKind.Termux && isLocal, ["termux-clipboard-set"]),
            (platform.Kind is SystemKind.Windows or SystemKind.Wsl && isLocal, ["clip.exe"]),
            (Set("WAYLAND_DISPLAY"), ["wl-copy", "--type", "text/plain"]),
            (Set("DISPLAY"), ["xclip", "-selection", "clipboard"]),
            (Set("DISPLAY"), ["xsel", "--clipboard", "--input"]),
            (Set("DISPLAY") || Set("WAYLAND_DISPLAY"), ["gpaste-client"]),
            // By default tmux drops a program's OSC 52, but sends its own for this command.
            (Set("TMUX"), ["tmux", "load-buffer", "-w", "-b", "foostore", "-"]),
        ];
        return table.Where(row => row.Fits).Select(row => row.Command);
    }
}
