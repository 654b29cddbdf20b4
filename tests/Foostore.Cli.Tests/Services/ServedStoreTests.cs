using System.Collections.Concurrent;
using System.Diagnostics;
using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Serving;

namespace Foostore.Cli.Tests.Services;

/// <summary>How a service follows the store, seen through the SSH agent.</summary>
public sealed class ServedStoreTests
{
    [FactNeeding("ssh-add")]
    public void A_service_follows_a_store_that_is_made_unlocked_and_locked_from_outside()
    {
        using var device = new Device();
        device.Environment.Remove("PIN");
        using var service = new RunningSshAgent(device);
        device.Environment["PIN"] = Device.Pin;
        Assert.Empty(service.Names());

        device.Run("ssh", "new", "laptop").Succeeds();
        Assert.Empty(service.Names());
        device.Run("unlock").Succeeds();
        Assert.Equal(["ssh/laptop"], service.Names());

        using (var agent = Process.GetProcessById(AgentOf(device)))
        {
            agent.Kill();
        }

        Programs.WaitUntil(() => service.Names() is [], "the service to forget");
        var log = service.Stop().Error;
        Assert.Contains("There is no store", log);
        Assert.Contains("There is no way to ask", log);
        Assert.DoesNotContain("laptop", log);
    }

    [FactNeeding("ssh-add")]
    public void A_named_store_has_its_own_service_and_one_without_a_pin_is_never_locked()
    {
        using var device = Device.With("vault");
        device.Run("ssh", "new", "home").Succeeds();
        device.Run("ssh", "agent", "--store", "work").Exits(3, "no store named");
        device.Run("init", "--store", "work", "--no-pin").Succeeds();
        device.Run("ssh", "new", "office", "--store", "work").Succeeds();
        device.Environment.Remove("PIN");
        using var service = new RunningSshAgent(device, "--store", "work");

        device.Run("lock").Succeeds();

        Assert.Equal(["ssh/office"], service.Names());
    }

    [FactNeeding("ssh-add")]
    public void A_store_that_is_moved_away_is_missed_and_then_served_again()
    {
        using var device = Device.With("vault");
        device.Run("ssh", "new", "laptop").Succeeds();
        using var service = new RunningSshAgent(device);
        Assert.Equal(["ssh/laptop"], service.Names());

        Directory.Move(device.Store, device.Home["away"]);
        Assert.Empty(service.Names());
        Directory.Move(device.Home["away"], device.Store);

        Assert.Equal(["ssh/laptop"], service.Names());
        Assert.Contains("There is no store", service.Stop().Error);
    }

    [Fact]
    public void A_watch_tells_of_a_file_that_comes_or_goes()
    {
        using var folder = new TempFolder();
        var seen = new ConcurrentQueue<bool>();
        using var watch = new FolderWatch(() => seen.Enqueue(File.Exists(folder["socket"])));
        watch.Add(folder.Root);

        folder.Write("socket", "");
        Programs.WaitUntil(() => seen.Contains(true), "the file to come");
        File.Delete(folder["socket"]);
        Programs.WaitUntil(() => !seen.Last(), "the file to go");
    }

    [Theory]
    [InlineData("DISPLAY=:0 XDG_CURRENT_DESKTOP=ubuntu:GNOME", "pinentry-gnome3")]
    [InlineData("WAYLAND_DISPLAY=wayland-0 XDG_CURRENT_DESKTOP=sway", "pinentry-qt")]
    [InlineData("TERM=xterm", null)]
    public void Without_the_setting_a_pinentry_with_a_window_is_chosen(string variables, string? expected)
    {
        var environment = variables.Split(' ').Select(pair => pair.Split('=')).ToDictionary(p => p[0], p => p[1]);
        var platform = new Platform(SystemKind.Linux, name => environment.GetValueOrDefault(name), _ => true);
        var settings = new Settings
        {
            Home = "",
            ConfigFile = "",
            DataDir = "",
            ExportDir = "",
            KeyFile = "",
            IdentityFile = "",
        };

        Assert.Equal(expected, DesktopPinentry.Find(settings, platform));
    }

    private static int AgentOf(Device device)
    {
        var sockets = Directory.GetFiles(device.Environment["XDG_RUNTIME_DIR"], "agent-*", SearchOption.AllDirectories);
        using var socket = new AgentAddress(sockets.Single()).Connect();
        return AgentAddress.PeerProcess(socket)!.Value;
    }
}
