namespace Foostore.Cli.Configuration;

/// <summary>The user's own folders, as the environment names them.</summary>
internal static class UserFolders
{
    public static string Home =>
        Variable("HOME")
        ?? Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );

    public static string Config => Variable("XDG_CONFIG_HOME") ?? Path.Combine(Home, ".config");

    public static string Data => Variable("XDG_DATA_HOME") ?? Path.Combine(Home, ".local", "share");

    /// <summary>An environment variable, with an empty one counting as unset.</summary>
    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>Expands a leading <c>~</c>, which no shell does in a file or in our own shell.</summary>
    public static string Expand(string path) => path is "~" or ['~', '/' or '\\', ..] ? Home + path[1..] : path;
}
