using Foostore.Cli.Configuration;
using Foostore.Files;

namespace Foostore.Cli.Serving.Browsers;

/// <summary>A browser, and where it looks for native messaging hosts.</summary>
/// <param name="OnLinux">Its folder in the user's configuration folder.</param>
/// <param name="OnMac">Its folder in <c>Application Support</c>.</param>
/// <param name="Flatpak">Its id as a Flatpak.</param>
internal sealed record KnownBrowser(string Name, string OnLinux, string OnMac, string Flatpak, string[] Programs)
{
    public static KnownBrowser[] All { get; } =
    [
        new("firefox", "mozilla", "Mozilla", "org.mozilla.firefox", ["firefox", "firefox-esr"]),
        new("chromium", "chromium", "Chromium", "org.chromium.Chromium", ["chromium", "chromium-browser"]),
        new("chrome", "google-chrome", "Google/Chrome", "com.google.Chrome", ["google-chrome", "google-chrome-stable"]),
        new(
            "brave",
            "BraveSoftware/Brave-Browser",
            "BraveSoftware/Brave-Browser",
            "com.brave.Browser",
            ["brave-browser", "brave"]
        ),
        new("edge", "microsoft-edge", "Microsoft Edge", "com.microsoft.Edge", ["microsoft-edge"]),
        new("vivaldi", "vivaldi", "Vivaldi", "com.vivaldi.Vivaldi", ["vivaldi"]),
    ];

    public static string Names => string.Join(", ", All.Select(browser => browser.Name));

    public bool IsFirefox => Name == "firefox";

    /// <summary>Firefox looks in <c>~/.mozilla</c> even where it keeps its profiles elsewhere.</summary>
    public string HostsFolder =>
        IsFirefox && !OperatingSystem.IsMacOS()
            ? Path.Combine(UserFolders.Home, ".mozilla", "native-messaging-hosts")
            : Path.Combine(Folder, "NativeMessagingHosts");

    public bool IsPresent =>
        Directory.Exists(Path.GetDirectoryName(HostsFolder))
        || Directory.Exists(Folder)
        || Programs.Any(program => Executables.Find(program) is not null);

    /// <summary>"Snap" or "Flatpak" if the user has run it as one, and otherwise null.</summary>
    public string? Sandbox
    {
        get
        {
            if (Directory.Exists(Path.Combine(UserFolders.Home, "snap", Name)))
            {
                return "Snap";
            }

            return Directory.Exists(Path.Combine(UserFolders.Home, ".var", "app", Flatpak)) ? "Flatpak" : null;
        }
    }

    private string Folder =>
        OperatingSystem.IsMacOS()
            ? Path.Combine(UserFolders.Home, "Library", "Application Support", OnMac)
            : Path.Combine(UserFolders.Config, OnLinux);

    public static KnownBrowser Named(string name) =>
        Array.Find(All, browser => browser.Programs.Append(browser.Name).Contains(name.ToLowerInvariant()))
        ?? throw FoostoreException.Refused($"There is no browser named '{name}'. Choose from: {Names}.");
}
