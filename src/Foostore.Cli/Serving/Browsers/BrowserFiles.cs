using Foostore.Cli.Configuration;
using Foostore.Services.Browser;

namespace Foostore.Cli.Serving.Browsers;

/// <summary>What this device keeps for its browsers. None of it is in a store, so none of it is synced.</summary>
internal static class BrowserFiles
{
    private static string Folder => Path.GetFullPath(Path.Combine(UserFolders.Data, "foostore", "browser"));

    public static string ScriptOf(KnownBrowser browser) => Path.Combine(Folder, $"host-for-{browser.Name}");

    public static Connections ConnectionsOf(Settings settings) =>
        new(Path.Combine(Folder, settings.StoreName is { } name ? $"connected-to-{name}" : "connected"));
}
