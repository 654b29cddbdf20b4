using Foostore.Git.Running;

namespace Foostore.Git;

/// <summary>What a remote said to a push.</summary>
/// <param name="Reason">Git's summary of a rejection, then the host's own words.</param>
internal sealed record PushAnswer(bool IsTaken, string Reason)
{
    private const string HostPrefix = "remote:";
    private const int MostLines = 20;

    public static PushAnswer Taken { get; } = new(true, "");

    /// <summary>Another push held the branch at that moment, and may not have ended yet.</summary>
    public bool IsBusy => Reason.Contains("cannot lock ref", StringComparison.Ordinal);

    public static PushAnswer Rejected(string summary, string standardError)
    {
        var hostLines = standardError
            .Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.StartsWith(HostPrefix, StringComparison.Ordinal) && !IsProgress(line))
            .Select(line => RemoteUrl.WithoutPasswords(line[HostPrefix.Length..].Trim()))
            .Where(line => line.Length > 0)
            .Take(MostLines);
        List<string> lines = [summary, .. hostLines];
        if (summary.Contains("checked out", StringComparison.Ordinal))
        {
            lines.Add("A remote must be a bare repository, as 'git init --bare' makes.");
        }

        return new PushAnswer(false, string.Join("\n  ", lines));
    }

    private static bool IsProgress(string line) =>
        line.Contains('\r') || line.EndsWith(", done.", StringComparison.Ordinal);
}
