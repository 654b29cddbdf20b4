using System.Diagnostics;
using System.Text;
using Foostore.Services.Bus;
using Foostore.Services.SecretService;

namespace Foostore.Cli.Tests.Services;

/// <summary>A device's own session bus. It activates only what is installed in that home folder.</summary>
internal sealed class PrivateBus : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<Process> started = [];
    private readonly Device device;

    /// <param name="isOpenToAll">Lets other users connect, as no real session bus does.</param>
    public PrivateBus(Device device, bool isOpenToAll = false)
    {
        this.device = device;
        Address = $"unix:path={folder["bus"]}";
        device.Environment["DBUS_SESSION_BUS_ADDRESS"] = Address;
        var configuration = $"""
            <busconfig>
              <type>session</type>
              <listen>{Address}</listen>
              <auth>EXTERNAL</auth>
              <servicedir>{device.Home[".local/share/dbus-1/services"]}</servicedir>
              <policy context="default">
                <allow send_destination="*"/> <allow receive_sender="*"/> <allow own="*"/>
                {(isOpenToAll ? "<allow user='*'/>" : "")}
              </policy>
            </busconfig>
            """;
        if (isOpenToAll)
        {
            File.SetUnixFileMode(folder.Root, File.GetUnixFileMode(folder.Root) | UnixFileMode.OtherExecute);
        }

        var file = folder.Write("bus.conf", configuration);
        var daemon = Start("dbus-daemon", "--nofork", "--nosyslog", "--print-address", $"--config-file={file}");
        Assert.NotNull(daemon.StandardOutput.ReadLine());
    }

    public string Address { get; }

    /// <summary>Starts a program that is killed with the bus.</summary>
    public Process Start(string program, params string[] arguments)
    {
        started.Add(Programs.Start(device.Home.Root, device.Environment, program, arguments));
        return started[^1];
    }

    public Process StartService()
    {
        var service = Start(Device.Binary, "secret-service");
        Assert.Contains("Serving", service.StandardError.ReadLine(), StringComparison.Ordinal);
        return service;
    }

    /// <summary>Ends the keyring as a logout would, and gives what it has logged.</summary>
    public Outcome Stop(Process keyring)
    {
        device.Tool("kill", $"{keyring.Id}").Succeeds();
        var outcome = Programs.Finish(keyring, []);
        WaitForKeyring(isThere: false);
        return outcome;
    }

    public void WaitForKeyring(bool isThere)
    {
        using var bus = Connect();
        Programs.WaitUntil(
            () => bus.PeerAsync(Protocol.BusName).GetAwaiter().GetResult() is not null == isThere,
            "the owner of the name to change"
        );
    }

    public SessionBus Connect() => SessionBus.ConnectAsync(Address).GetAwaiter().GetResult();

    public Outcome Pipe(byte[] input, string program, params string[] arguments) =>
        Programs.Run(device.Home.Root, device.Environment, input, program, arguments);

    public Outcome Store(string secret, string label, params string[] attributes) =>
        Pipe(Encoding.UTF8.GetBytes(secret), "secret-tool", ["store", $"--label={label}", .. attributes]);

    public Outcome Lookup(params string[] attributes) => device.Tool("secret-tool", ["lookup", .. attributes]);

    public void Dispose()
    {
        foreach (var process in Enumerable.Reverse(started))
        {
            if (!process.HasExited)
            {
                Signals.KillGroup(process.Id);
                process.WaitForExit();
            }

            process.Dispose();
        }

        folder.Dispose();
    }
}
