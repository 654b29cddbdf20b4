namespace Foostore.Cli.Desktop;

/// <summary>The system's way to open a file in the program that suits it.</summary>
internal static class Viewer
{
    /// <summary>
    /// An opener may return at once or stay with the viewer. One that fails does so within this time.
    /// </summary>
    private static readonly TimeSpan TimeToFail = TimeSpan.FromSeconds(2);

    public static string[] CommandOn(Platform platform)
    {
        string[][] candidates = platform.Kind switch
        {
            SystemKind.MacOS =>
            [
                ["open"],
            ],
            SystemKind.Windows =>
            [
                ["winopen"],
                ["rundll32.exe", "url.dll,FileProtocolHandler"],
            ],
            SystemKind.Termux =>
            [
                ["termux-open"],
            ],
            SystemKind.Wsl =>
            [
                ["wslview"],
                ["winopen"],
                ["xdg-open"],
            ],
            _ =>
            [
                ["xdg-open"],
                ["gio", "open"],
                ["evince"],
            ],
        };
        return candidates.FirstOrDefault(command => platform.Has(command[0]))
            ?? throw FoostoreException.Failed(
                $"There is no viewer: '{candidates[0][0]}' is not installed. "
                    + "Install it, or use 'export' and open the file yourself."
            );
    }

    public static void Open(string[] command, string file)
    {
        const string Advice = "Use 'export' and open the file yourself.";
        using var opener = ChildProgram.Start([.. command, file], Advice, ChildProgram.RedirectAll);
        opener.StandardInput.Close();
        _ = opener.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        _ = opener.StandardError.BaseStream.CopyToAsync(Stream.Null);
        if (opener.WaitForExit(TimeToFail) && opener.ExitCode != 0)
        {
            throw FoostoreException.Failed(
                $"'{command[0]}' could not open the file (code {opener.ExitCode}). {Advice}"
            );
        }
    }
}
