using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Desktop;

/// <summary>All that the choice of a desktop program depends on, so that a test can stand in for any system.</summary>
/// <param name="Variable">An environment variable, or null if it is unset or empty.</param>
/// <param name="Has">Whether a program is installed.</param>
internal sealed record Platform(SystemKind Kind, Func<string, string?> Variable, Func<string, bool> Has)
{
    public static Platform Current =>
        new(
            OperatingSystem.IsWindows() ? SystemKind.Windows
                : OperatingSystem.IsMacOS() ? SystemKind.MacOS
                : KindOfLinux(UserFolders.Variable),
            UserFolders.Variable,
            program => Executables.Find(program) is not null
        );

    public static SystemKind KindOfLinux(Func<string, string?> variable) =>
        variable("TERMUX_VERSION") is not null
        || variable("PREFIX")?.Contains("com.termux", StringComparison.Ordinal) == true
            ? SystemKind.Termux
        : variable("WSL_DISTRO_NAME") is not null ? SystemKind.Wsl
        : SystemKind.Linux;

    /// <summary>As <see cref="SplitCommand"/>, but a path with spaces may come without quotes.</summary>
    public string[] ProgramIn(string command, string setting) =>
        Path.IsPathRooted(command) && Has(command) ? [command] : SplitCommand(command, setting);

    /// <summary>The words of a configured command.</summary>
    public string[] SplitCommand(string command, string setting) =>
        Words.Split(command, Kind == SystemKind.Windows ? Backslash.IsText : Backslash.EscapesAll)
            is { IsClosed: true, All: [var program, .. var rest] }
            ? [UserFolders.Expand(program), .. rest]
            : throw FoostoreException.Failed(
                $"The command in {setting} is empty or has an unclosed quote. Correct it."
            );
}
