using System.CommandLine;
using Foostore.Cli.Desktop;
using Foostore.Cli.Serving;
using Foostore.Cli.Serving.Browsers;
using Foostore.Files;

namespace Foostore.Cli.Commands.Services;

/// <summary><c>browser install</c> and <c>browser uninstall</c>.</summary>
internal static class BrowserSetUp
{
    public static Verb Install(Session session)
    {
        var names = Browsers("by default, those that are found");
        var force = Parameters.Force("Set KeePassXC's manifest aside; 'browser uninstall' puts it back");
        return new Verb(
            "install",
            "Let the KeePassXC-Browser extension reach foostore",
            "foostore browser install\nfoostore browser install firefox --store work"
        )
        {
            names,
            force,
        }.Runs(parsed =>
        {
            var settings = session.Settings;
            if (settings.StoreName is { } store && !session.Access.Exists)
            {
                throw FoostoreException.Failed($"There is no store named '{store}'.");
            }

            var manifests = Named(parsed.GetValue(names)) ?? Found(session);
            if (!parsed.GetValue(force) && manifests.Find(manifest => manifest.IsAnothers) is { } taken)
            {
                throw FoostoreException.Refused(
                    $"Another program, such as KeePassXC, serves the extension in {taken.Browser.Name}: {taken.Place}. "
                        + "Nothing was changed. Name other browsers, or use --force, which 'browser uninstall' undoes."
                );
            }

            foreach (var manifest in manifests)
            {
                InstallOne(session, manifest);
            }

            SayWhatIsNext(session);
        });
    }

    public static Verb Uninstall(Session session)
    {
        var names = Browsers("by default, all");
        return new Verb("uninstall", "Undo 'browser install'", "foostore browser uninstall") { names }.Runs(parsed =>
        {
            var manifests = Named(parsed.GetValue(names)) ?? [.. KnownBrowser.All.Select(one => new Manifest(one))];
            var ours = manifests.FindAll(manifest => manifest.IsOurs);
            foreach (var manifest in ours)
            {
                var end = manifest.Uninstall() ? ", and put the earlier manifest back" : "";
                session.Messages.Status($"Uninstalled from {manifest.Browser.Name}{end}.");
            }

            session.Messages.Status(
                ours.Count == 0
                    ? "There was nothing of foostore's to uninstall."
                    : "A browser that is running is served until it ends. 'foostore browser rm' revokes one at once."
            );
        });
    }

    private static Argument<string[]> Browsers(string usual)
    {
        var browsers = new Argument<string[]>("BROWSER") { Description = $"{KnownBrowser.Names}; {usual}" };
        browsers.CompletionSources.Add([.. KnownBrowser.All.Select(browser => browser.Name)]);
        return browsers;
    }

    /// <summary>Null if none is named.</summary>
    private static List<Manifest>? Named(string[]? names)
    {
        if (OperatingSystem.IsWindows())
        {
            throw FoostoreException.Refused("On Windows, foostore cannot serve a browser.");
        }

        return names is [_, ..]
            ? [.. names.Select(KnownBrowser.Named).Distinct().Select(one => new Manifest(one))]
            : null;
    }

    private static List<Manifest> Found(Session session)
    {
        foreach (var browser in KnownBrowser.All.Where(browser => !browser.IsPresent))
        {
            WarnOfSandbox(session, browser);
        }

        List<Manifest> found = [.. KnownBrowser.All.Where(one => one.IsPresent).Select(one => new Manifest(one))];
        return found.Count > 0
            ? found
            : throw FoostoreException.NotFound($"No browser was found. Name one of: {KnownBrowser.Names}.");
    }

    private static void InstallOne(Session session, Manifest manifest)
    {
        var replaces = manifest.IsAnothers;
        manifest.Install(LastingProgram(), session.StoreName);
        session.Messages.Status($"Installed for {manifest.Browser.Name}: {manifest.Place}");
        if (replaces)
        {
            session.Messages.Warn(
                $"The earlier manifest is now {Path.GetFileName(manifest.SetAside)}. "
                    + "Switch off KeePassXC's browser integration, or it writes its own again when it starts."
            );
        }

        WarnOfSandbox(session, manifest.Browser);
    }

    /// <summary>A link on PATH outlasts an update, where the folder of a .NET tool is named after its version.</summary>
    private static string[] LastingProgram() =>
        Executables.Find("foostore") is { } link
        && DetachedProcess.ThisProgram is [var own]
        && Links.Follow(link) == own
            ? [link]
            : DetachedProcess.ThisProgram;

    private static void WarnOfSandbox(Session session, KnownBrowser browser)
    {
        if (browser.Sandbox is { } sandbox)
        {
            session.Messages.Warn(
                $"You have {browser.Name} as a {sandbox}. That reaches foostore only if the system has a portal for "
                    + "native messaging, as Ubuntu has for Firefox."
            );
        }
    }

    private static void SayWhatIsNext(Session session)
    {
        session.Messages.Status("Next, add the extension KeePassXC-Browser from your browser's store.");
        session.Messages.Status(
            "Click its icon, then Connect (first Reload or Reopen database, if shown), and say Yes."
        );
        if (DesktopPinentry.Find(session.Settings, Platform.Current) is null)
        {
            session.Messages.Warn(
                "Connecting is confirmed in a window, but there is no display here or no pinentry program for one. "
                    + "Install one, such as pinentry-qt or pinentry-gnome3, or name it in the setting 'pinentry'."
            );
        }
    }
}
