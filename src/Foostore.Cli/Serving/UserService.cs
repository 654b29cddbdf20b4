using System.Text;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Files;

namespace Foostore.Cli.Serving;

/// <summary>A systemd unit that runs one of this program's commands for this user.</summary>
internal sealed class UserService(string kind, string? storeName)
{
    /// <summary>What decides which store is meant. The service manager has an environment of its own.</summary>
    private static readonly string[] Carried = ["FOOSTORE_CONFIG", "XDG_CONFIG_HOME", "XDG_DATA_HOME"];

    /// <summary>Those that are set here, each as <c>NAME=PATH</c>.</summary>
    public static IEnumerable<string> CarriedVariables =>
        from name in Carried
        let path = UserFolders.Variable(name)
        where path is not null
        select $"{name}={Path.GetFullPath(UserFolders.Expand(path))}";

    public string Name =>
        storeName is null ? $"foostore-{kind}.service" : $"foostore-{kind}-{EscapeName(storeName)}.service";

    public string File => Path.Combine(UserFolders.Config, "systemd", "user", Name);

    /// <summary>The link that <c>systemctl enable</c> makes.</summary>
    private string Link => Path.Combine(UserFolders.Config, "systemd", "user", "default.target.wants", Name);

    public void Install(string description, IEnumerable<string> arguments)
    {
        string[] store = storeName is null ? [] : [$"--store={storeName}"];
        string[] command = [.. DetachedProcess.ThisProgram, .. store, .. arguments];
        var variables = CarriedVariables.Select(variable => $"Environment={Quote(variable)}\n");

        // The colon turns off '$'. The agent and a background sync that the service has started outlive it.
        var unit = $"""
            [Unit]
            Description={description}

            [Service]
            ExecStart=:{string.Join(' ', command.Select(Quote))}
            {string.Concat(variables)}KillMode=process
            Restart=on-failure

            [Install]
            WantedBy=default.target

            """;
        AtomicFile.Write(File, Encoding.UTF8.GetBytes(unit));
    }

    /// <summary>False if it was not installed.</summary>
    public bool Uninstall()
    {
        string[] present = [.. new[] { Link, File }.Where(path => FileStatus.Of(path).Kind != FileKind.Missing)];
        Array.ForEach(present, System.IO.File.Delete);
        return present.Length > 0;
    }

    private static string Quote(string word) => $"\"{string.Concat(word.Select(EscapeInQuotes))}\"";

    private static string EscapeInQuotes(char c) =>
        c switch
        {
            '\\' or '"' => $"\\{c}",
            '%' => "%%",
            < ' ' => $"\\x{(int)c:x2}",
            _ => c.ToString(),
        };

    /// <summary>A unit's name has few characters to choose from.</summary>
    private static string EscapeName(string name) =>
        string.Concat(
            Encoding
                .UTF8.GetBytes(name)
                .Select(b => char.IsAsciiLetterOrDigit((char)b) || b == '-' ? $"{(char)b}" : $"_{b:x2}")
        );
}
