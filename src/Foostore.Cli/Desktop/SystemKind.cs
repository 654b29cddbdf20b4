namespace Foostore.Cli.Desktop;

internal enum SystemKind
{
    Linux,
    MacOS,
    Windows,
    Termux,

    /// <summary>Linux under Windows, where the desktop's programs are those of Windows.</summary>
    Wsl,
}
