using Foostore.Text;

namespace Foostore.Git.Running;

internal sealed record GitResult(int ExitCode, byte[] Output, string Error)
{
    private const int FirstLines = 2;
    private const int LastLines = 6;

    private static readonly string[] Chatter = ["hint:", "Delta compression using", "Total ", "remote: Total "];

    public string Text => LosslessUtf8.Decode(Output).TrimEnd('\n', '\r');

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The output of a command run with <c>-z</c>.</summary>
    public string[] Records => LosslessUtf8.Decode(Output).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Git had no chance to remove its locks. A shell's rule gives 128 and the signal.</summary>
    public bool WasKilled => ExitCode is < 0 or (> 129 and < 160);

    /// <summary>
    /// What git complained of, on one line, without its hints and progress. Of a long text the end is kept,
    /// since ssh's warnings and a host's banner come before the cause.
    /// </summary>
    public string Complaint
    {
        get
        {
            var lines = Error.Split('\n').Select(LastOverprinted).Where(IsTelling).ToList();
            if (lines.Count > FirstLines + LastLines)
            {
                lines = [.. lines[..FirstLines], "...", .. lines[^LastLines..]];
            }

            return string.Join(' ', lines.Select(RemoteUrl.WithoutPasswords));
        }
    }

    /// <summary>A progress meter returns to the start of its line, and an error may follow it there.</summary>
    private static string LastOverprinted(string line) => line.TrimEnd().Split('\r')[^1].Trim();

    private static bool IsTelling(string line) =>
        line.Length > 0
        && !line.Contains(", done.", StringComparison.Ordinal)
        && !line.Contains("% (", StringComparison.Ordinal)
        && !Chatter.Any(start => line.StartsWith(start, StringComparison.Ordinal));
}
