namespace Foostore.Cli.Tests.Files;

/// <summary>
/// Kills the program as soon as it is seen to reach a stage, then lets the next command finish the job.
/// </summary>
public sealed class SafeKillTests
{
    private static readonly string[] Names = ["a/1", "a/2", "b/3", "c/4"];

    public static TheoryData<string> Formats => Device.Formats;

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_kill_while_closing_or_opening_loses_nothing_and_leaves_no_stray_plaintext(string format)
    {
        using var device = Device.With(format);
        var work = device.Home["work"];
        string[] Present() => [.. Names.Where(name => File.Exists(Path.Combine(work, name)))];
        long StoreSize() =>
            new DirectoryInfo(device.Store)
                .EnumerateFiles("*", SearchOption.AllDirectories)
                .Sum(file => file.Exists ? file.Length : 0);
        Func<long, bool>[] stages =
        [
            before => StoreSize() > before + 100_000,
            _ => Directory.GetDirectories(device.Home["work/a"]).Length > 0,
            _ => Present().Length < 2,
        ];
        foreach (var (round, stage) in stages.Index())
        {
            byte[] Content(string name) => Noise.Bytes(1_000_000 + (10 * round) + name[^1] - '0');
            Array.ForEach(Names, name => device.Home.Write($"work/{name}", Content(name)));

            var before = StoreSize();
            KillWhen(device, () => stage(before), "safe", "close", "work");
            Assert.All(Present(), name => Assert.Equal(Content(name), File.ReadAllBytes(Path.Combine(work, name))));
            device.Run("safe", "close", "work").Succeeds();
            Assert.Empty(FilesIn(work));

            KillWhen(device, () => Present().Length > round, "safe", "empty");
            device.Run("safe", "empty").Succeeds();
            Assert.Equal(Names.Length, FilesIn(work).Length);
            Assert.All(Names, name => Assert.Equal(Content(name), File.ReadAllBytes(Path.Combine(work, name))));
        }
    }

    private static string[] FilesIn(string folder) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [];

    private static void KillWhen(Device device, Func<bool> reached, params string[] arguments)
    {
        using var process = device.Start(arguments);
        try
        {
            while (!process.WaitForExit(1) && !reached()) { }
        }
        catch (IOException)
        {
            // What was being watched has just been removed, which is as good a moment as any.
        }

        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }
}
