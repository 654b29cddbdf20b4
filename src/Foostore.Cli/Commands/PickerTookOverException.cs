namespace Foostore.Cli.Commands;

/// <summary>
/// An action key in the picker has run another command. The one that asked ends quietly, with that command's exit code.
/// </summary>
internal sealed class PickerTookOverException(int exitCode) : Exception
{
    public int ExitCode => exitCode;
}
