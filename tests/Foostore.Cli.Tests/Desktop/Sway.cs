using System.Diagnostics;

namespace Foostore.Cli.Tests.Desktop;

/// <summary>A Wayland compositor with no screen, which becomes a device's display.</summary>
internal sealed class Sway : IDisposable
{
    private const string Nobody = "65534";

    private readonly TempFolder runtime = new();
    private readonly Process compositor;

    public Sway(Device device)
    {
        var environment = Programs.CleanEnvironment(runtime.Root);
        environment["XDG_RUNTIME_DIR"] = runtime.Root;
        environment["WLR_BACKENDS"] = "headless";
        environment["WLR_RENDERER"] = "pixman";
        environment["WLR_LIBINPUT_NO_DEVICES"] = "1";
        string[] command = ["sway", "--config", runtime.Write("config", "xwayland disable\nswaybg_command -\n")];
        if (Environment.IsPrivilegedProcess)
        {
            // Sway refuses to run as root.
            device.Tool("chown", "-R", Nobody, runtime.Root).Succeeds();
            command = ["setpriv", $"--reuid={Nobody}", $"--regid={Nobody}", "--clear-groups", .. command];
        }

        compositor = Programs.Start(runtime.Root, environment, command[0], command[1..]);
        var socket = runtime["wayland-1"];
        Programs.WaitUntil(() => File.Exists(socket) || compositor.HasExited, "sway to listen");
        if (compositor.HasExited)
        {
            Assert.Fail(compositor.StandardError.ReadToEnd());
        }

        device.Environment["WAYLAND_DISPLAY"] = socket;
    }

    public void Dispose()
    {
        Signals.KillGroup(compositor.Id);
        compositor.WaitForExit();
        compositor.Dispose();
        runtime.Dispose();
    }
}
