namespace Foostore.Git.Running;

/// <summary>One line of git's configuration.</summary>
/// <param name="Key">As git lists it: the section and the name in lower case, with any subsection between them.</param>
/// <param name="Scope">Where it was set: system, global, local, worktree or command.</param>
internal sealed record GitSetting(string Key, string Value, string Scope = "command")
{
    public static string[] ListCommand => ["config", "--list", "--show-scope", "-z"];

    public string Section => Key.Split('.')[0];

    public string Name => Key.Split('.')[^1];

    /// <summary>The section with any subsection.</summary>
    public string Group => Key[..Math.Max(0, Key.LastIndexOf('.'))];

    /// <summary>Reads the output of <see cref="ListCommand"/>. A key that stands alone means true.</summary>
    public static List<GitSetting> ParseList(GitResult listing)
    {
        var records = listing.Records;
        var settings = new List<GitSetting>();
        for (var at = 0; at + 1 < records.Length; at += 2)
        {
            var keyAndValue = records[at + 1].Split('\n', 2);
            settings.Add(new GitSetting(keyAndValue[0], keyAndValue is [_, var value] ? value : "true", records[at]));
        }

        return settings;
    }

    /// <summary>The setting as a configuration file holds it.</summary>
    public string ToFileText()
    {
        var header = Group == Section ? Section : $"{Section} {Quoted(Group[(Section.Length + 1)..])}";
        return $"[{header}]\n{Name} = {Quoted(Value)}\n";
    }

    private static string Quoted(string text)
    {
        var escaped = text.Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal)
            .Replace("\n", "\\n", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
