using System.Diagnostics;

namespace Foostore.Cli.Tests.Stores;

/// <summary>Stops a command at seeded points, each time from the same starting state.</summary>
internal sealed class Faults : IDisposable
{
    /// <summary>The calls that change a disk, or that start or end a child.</summary>
    private const string Calls = "rename,link,unlink,rmdir,mkdir,fsync,syncfs,pwrite64,vfork";

    private readonly Device device;
    private readonly string[] command;
    private readonly TempFolder scratch = new();
    private readonly (string Call, int Number)[] points;
    private readonly TimeSpan duration;

    /// <summary>Saves the home folder, and runs the command once to learn which calls it makes.</summary>
    public Faults(Device device, params string[] command)
    {
        (this.device, this.command) = (device, command);
        device.Tool("cp", "-a", device.Home.Root, scratch["home"]).Succeeds();
        var clock = Stopwatch.StartNew();
        Trace($"trace={Calls}").Succeeds();
        duration = clock.Elapsed;
        points =
        [
            .. File.ReadLines(scratch["trace"])
                .Select(line => line.Split('(')[0])
                .Where(Calls.Split(',').Contains)
                .CountBy(call => call)
                .SelectMany(call => Enumerable.Range(1, call.Value).Select(number => (call.Key, number))),
        ];
    }

    /// <summary>
    /// SIGKILL on entering one chosen call, which leaves git running;
    /// or for all at once after a chosen delay, which leaves git's locks.
    /// </summary>
    public Outcome Kill(Random random)
    {
        Rewind();
        if (random.Next(3) > 0)
        {
            var (call, number) = points[random.Next(points.Length)];
            return Trace($"inject={call}:signal=SIGKILL:when={number}");
        }

        using var process = device.Start(command);
        process.WaitForExit(duration * random.NextDouble());
        Signals.KillGroup(process.Id);
        return Programs.Finish(process, []);
    }

    public void Rewind() =>
        device.Tool("sh", "-ec", $"find . -mindepth 1 -delete; cp -a {scratch["home"]}/. .").Succeeds();

    public void Dispose() => scratch.Dispose();

    private Outcome Trace(string expression) =>
        device.Tool("strace", ["-o", scratch["trace"], "-e", expression, Device.Binary, .. command]);
}
