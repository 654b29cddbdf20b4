using Foostore.Text;

namespace Foostore.Git;

internal sealed record GitResult(int ExitCode, byte[] Output, string Error)
{
    public string Text => LosslessUtf8.Decode(Output).TrimEnd('\n', '\r');

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The output of a command run with <c>-z</c>.</summary>
    public string[] Records => LosslessUtf8.Decode(Output).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What git complained of, on one line, without its hints and progress.</summary>
    public string Complaint => string.Join(' ', Error.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Where(line => !line.Contains('\r') && !line.Contains(", done.", StringComparison.Ordinal) && !line.StartsWith("hint:", StringComparison.Ordinal))
        .Take(4)
        .Select(RemoteUrl.WithoutPasswords));
}
