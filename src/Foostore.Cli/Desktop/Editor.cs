using Foostore.Files;

namespace Foostore.Cli.Desktop;

/// <summary>The command line of the user's editor.</summary>
internal static class Editor
{
    public static string[] CommandOn(Platform platform, string? configured)
    {
        var (command, setting) =
            configured is not null ? (configured, "edit_cmd")
            : platform.Variable("VISUAL") is { } visual ? (visual, "VISUAL")
            : (platform.Variable("EDITOR") ?? (platform.Kind == SystemKind.Windows ? "notepad" : "vi"), "EDITOR");

        return platform.ProgramIn(command, setting);
    }

    /// <summary>
    /// What keeps vim from writing the text anywhere else. A <c>-c</c> runs after the user's vimrc, and so wins.
    /// </summary>
    public static string[] PrivacyArguments(IEnumerable<string> command) =>
        command.Any(IsVim)
            ?
            [
                "-n",
                "-i",
                "NONE",
                "-c",
                "set noswapfile nobackup nowritebackup",
                "-c",
                "silent! set noundofile",
                "-c",
                "silent! set viminfo=",
                "-c",
                "silent! set nofixendofline",
            ]
            : [];

    /// <summary>Also under another name, as when <c>vi</c> or <c>editor</c> is a link to it.</summary>
    private static bool IsVim(string word)
    {
        var target = Executables.Find(word) is { } path
            ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.Name
            : null;
        return new[] { word, target ?? "" }.Any(name =>
            Path.GetFileName(name).Split('.', '-')[0].ToLowerInvariant()
                is "vim"
                    or "nvim"
                    or "gvim"
                    or "mvim"
                    or "vimx"
        );
    }
}
