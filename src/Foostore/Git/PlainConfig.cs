using System.Buffers;
using Foostore.Files;

namespace Foostore.Git;

/// <summary>
/// Reads a repository's settings without starting git, so long as they are written as git writes them.
/// </summary>
internal static class PlainConfig
{
    private const string RemoteStart = "[remote \"";
    private const string RemoteEnd = "\"]";

    /// <summary>Escapes, comments, and bytes that were no UTF-8.</summary>
    private static readonly SearchValues<char> NotPlain = SearchValues.Create("\\#;\r\0\uFFFD");

    /// <summary>False where git must be asked.</summary>
    public static bool TryReadRemotes(Repository repository, out List<(string Name, string Url)> remotes)
    {
        remotes = [];
        if (Ownership.IsAnothers(repository.CommonFolder))
        {
            // Whether another user's settings count is for git's safe.directory to say.
            return false;
        }

        var text = SmallFiles.TryReadText(Path.Combine(repository.CommonFolder, "config"));
        if (text is null || text.AsSpan().ContainsAny(NotPlain) || Mentions(text, "[include"))
        {
            return false;
        }

        string? remote = null;
        foreach (var line in text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (line[0] == '[')
            {
                remote = RemoteNamedIn(line);
                if (line.IndexOf(']') != line.Length - 1 || (remote is null && Mentions(line, "remote")))
                {
                    return false;
                }
            }
            else if (remote is not null)
            {
                if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value] || !IsPlain(value))
                {
                    return false;
                }

                if (key.Equals("url", StringComparison.OrdinalIgnoreCase))
                {
                    remotes.Add((remote, value));
                }
            }
        }

        return true;
    }

    private static string? RemoteNamedIn(string header)
    {
        var isRemote =
            header.Length > RemoteStart.Length + RemoteEnd.Length
            && header.StartsWith(RemoteStart, StringComparison.Ordinal)
            && header.EndsWith(RemoteEnd, StringComparison.Ordinal);
        return isRemote ? header[RemoteStart.Length..^RemoteEnd.Length] : null;
    }

    private static bool IsPlain(string value) => !value.AsSpan().ContainsAny('"', '\t');

    private static bool Mentions(string text, string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);
}
