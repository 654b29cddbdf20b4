using System.Text;
using Foostore.Cli.Configuration;
using Foostore.Files;

namespace Foostore.Cli.Commands.Completion;

/// <summary>Puts a shell's script where every new shell loads it.</summary>
internal static class CompletionInstaller
{
    /// <summary>Returns the files that load it from now on. Running it again changes nothing.</summary>
    public static string[] Install(SystemShell shell)
    {
        var (script, startUp) = shell.Name switch
        {
            "fish" => (Path.Combine(UserFolders.Config, "fish", "conf.d", "foostore.fish"), null),
            "bash" => (
                Path.Combine(UserFolders.Data, "bash-completion", "completions", "foostore"),
                Path.Combine(UserFolders.Home, ".bashrc")
            ),
            "zsh" => (
                Path.Combine(UserFolders.Data, "zsh", "site-functions", "_foostore"),
                Path.Combine(UserFolders.Variable("ZDOTDIR") ?? UserFolders.Home, ".zshrc")
            ),
            _ => (
                Path.Combine(UserFolders.Data, "foostore", "completion.ps1"),
                (string?)Path.Combine(PowerShellFolder, "Microsoft.PowerShell_profile.ps1")
            ),
        };
        AtomicFile.Write(script, shell.Script);
        if (startUp is null)
        {
            return [script];
        }

        var isPowerShell = shell.Name == "powershell";
        var quoted = $"'{script.Replace("'", isPowerShell ? "''" : @"'\''", StringComparison.Ordinal)}'";
        AppendOnce(
            startUp,
            isPowerShell
                ? $"if (Test-Path -LiteralPath {quoted}) {{ . {quoted} }}"
                : $"if [ -r {quoted} ]; then . {quoted}; fi"
        );
        return [script, startUp];
    }

    private static string PowerShellFolder =>
        OperatingSystem.IsWindows()
            ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments), "PowerShell")
            : Path.Combine(UserFolders.Config, "powershell");

    /// <summary>
    /// Appends in the file's own encoding, and in place: a start-up file is often a link into a repository.
    /// </summary>
    private static void AppendOnce(string path, string line)
    {
        PrivateFiles.CreateFolder(Path.GetDirectoryName(path)!);
        using var file = PrivateFiles.Open(path, FileMode.OpenOrCreate, FileShare.Read);
        using var reader = new StreamReader(file, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd();
        if (!text.Contains(line, StringComparison.Ordinal))
        {
            file.Write(reader.CurrentEncoding.GetBytes($"{(text is "" or [.., '\n'] ? "" : "\n")}{line}\n"));
        }
    }
}
