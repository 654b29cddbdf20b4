using Foostore.Text;

namespace Foostore.Exchange.Sia;

/// <summary><c>.sia_config</c>: the options of every safe, and the only record of their iteration counts.</summary>
/// <param name="Home">The folder that stands for the home folder in which the safes were made.</param>
internal sealed record SiaConfig(string Home, RubyYaml? Root)
{
    public const string FileName = ".sia_config";
    public const string UsualRoot = ".sia_safes";

    private const string SafeKey = ":safe ";
    private const int SizeLimit = 1 << 20;

    public IEnumerable<string> SafeNames =>
        (Root?.Pairs ?? [])
            .Select(pair => pair.Key.Text ?? "")
            .Where(key => key.StartsWith(SafeKey, StringComparison.Ordinal))
            .Select(key => key[SafeKey.Length..]);

    /// <summary>
    /// The nearest one at or above <paramref name="folder"/>, so that a copied home folder uses its own;
    /// else the user's.
    /// </summary>
    public static SiaConfig Find(string folder, string home)
    {
        for (var above = folder; above is not null; above = Path.GetDirectoryName(above))
        {
            if (File.Exists(Path.Combine(above, FileName)))
            {
                return Read(Path.Combine(above, FileName));
            }
        }

        return home.Length > 0 && File.Exists(Path.Combine(home, FileName))
            ? Read(Path.Combine(home, FileName))
            : new SiaConfig(home, null);
    }

    public static SiaConfig Read(string file) =>
        new(Path.GetDirectoryName(file)!, RubyYaml.Parse(SavedText.ReadFile(file, SizeLimit), $"'{file}'"));

    public string? Option(string safe, string option) =>
        (Root?[SafeKey + safe]?[option] ?? Root?[":sia"]?[option])?.Path;

    /// <summary>Where the safe was when it was written, if that is recorded.</summary>
    public string? RecordedFolder(string safe) =>
        Option(safe, ":root_dir") is { } root ? $"{root.TrimEnd('/')}/{safe}" : null;

    /// <summary>The path with the home folder of its time replaced by <c>~</c>.</summary>
    public string FollowHome(string recorded)
    {
        var usual = SafeNames
            .Select(safe => Option(safe, ":root_dir"))
            .FirstOrDefault(root => root?.EndsWith("/" + UsualRoot, StringComparison.Ordinal) == true);
        var home = usual?[..^UsualRoot.Length]
            ?? recorded.Split('/') switch
            {
                _ when Home.Length > 1 && recorded.StartsWith(Home + "/", StringComparison.Ordinal) => Home + "/",
                [var drive and ("" or [_, ':']), var users and ("home" or "Users"), var user, _, ..] =>
                    $"{drive}/{users}/{user}/",
                ["", "root", _, ..] => "/root/",
                _ => null,
            };
        return home is not null && recorded.StartsWith(home, StringComparison.Ordinal)
            ? "~/" + recorded[home.Length..]
            : recorded;
    }

    /// <summary>Where a recorded path would be now.</summary>
    public string Relocate(string recorded) =>
        FollowHome(recorded) is ['~', '/', .. var rest] ? Path.Join(Home, rest) : recorded;
}
