using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Serving;

/// <summary>Chooses the program through which a service asks, since it has no terminal to do so.</summary>
internal static class DesktopPinentry
{
    private static readonly string[] WithWindow = ["pinentry-qt", "pinentry-gtk-2", "pinentry-fltk", "pinentry-x11"];

    public static string Require(Settings settings) =>
        Find(settings, Platform.Current)
        ?? throw FoostoreException.Locked(
            "There is no way to ask: no pinentry program with a window was found, or there is no display. "
                + "Install one or name it in the setting 'pinentry'. 'foostore unlock' unlocks a vault without one."
        );

    /// <summary>For setting a service up, since what it logs later is seldom read.</summary>
    /// <param name="confirms">Whether it has questions of yes or no, which <c>pin_cmd</c> cannot answer.</param>
    public static void WarnIfMissing(Settings settings, Messages messages, bool confirms = false)
    {
        if ((confirms || settings.PinCmd is null) && Find(settings, Platform.Current) is null)
        {
            var outcome = confirms
                ? "--confirm refuses every use"
                : "the service can answer only after 'foostore unlock'";
            messages.Warn(
                $"No pinentry program with a window was found, so {outcome}. "
                    + "Install one, or name it in the setting 'pinentry'."
            );
        }
    }

    public static string? Find(Settings settings, Platform platform) =>
        settings.Pinentry ?? Candidates(platform).FirstOrDefault(platform.Has);

    private static string[] Candidates(Platform platform)
    {
        if (platform.Kind is SystemKind.MacOS or SystemKind.Windows)
        {
            return platform.Kind == SystemKind.MacOS ? ["pinentry-mac"] : ["pinentry", "pinentry-basic"];
        }

        if ((platform.Variable("DISPLAY") ?? platform.Variable("WAYLAND_DISPLAY")) is null)
        {
            return [];
        }

        // GNOME's needs a prompter that other desktops may lack.
        var isGnome = platform.Variable("XDG_CURRENT_DESKTOP")?.Contains("GNOME", StringComparison.Ordinal) == true;
        return isGnome ? ["pinentry-gnome3", .. WithWindow] : [.. WithWindow, "pinentry-gnome3"];
    }
}
