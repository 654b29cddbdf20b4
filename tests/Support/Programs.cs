using System.Diagnostics;

namespace Foostore.Testing;

/// <summary>Runs real programs with a given home folder, a clean environment and no terminal.</summary>
internal static class Programs
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static Dictionary<string, string> CleanEnvironment(string home)
    {
        var environment = new Dictionary<string, string>
        {
            ["HOME"] = home,
            ["LANG"] = "C.UTF-8",
            ["GIT_CONFIG_NOSYSTEM"] = "1",
        };
        foreach (var name in new[] { "PATH", "DOTNET_ROOT" })
        {
            if (Environment.GetEnvironmentVariable(name) is { } value)
            {
                environment[name] = value;
            }
        }

        return environment;
    }

    public static Outcome Run(string home, string program, params string[] arguments) =>
        Run(home, CleanEnvironment(home), [], program, arguments);

    public static Outcome Run(
        string folder,
        IReadOnlyDictionary<string, string> environment,
        byte[] input,
        string program,
        params string[] arguments
    )
    {
        using var process = Start(folder, environment, program, arguments);
        return Finish(process, input);
    }

    /// <summary>Starts the program as the leader of a new process group, cut off from the tester's terminal.</summary>
    public static Process Start(
        string folder,
        IReadOnlyDictionary<string, string> environment,
        string program,
        params string[] arguments
    )
    {
        var start = new ProcessStartInfo(Workspace.FindProgram("setsid")!, [program, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public static Outcome Finish(Process process, byte[] input)
    {
        using var output = new MemoryStream();
        var error = "";
        Thread[] pumps =
        [
            new(() => process.StandardOutput.BaseStream.CopyTo(output)) { IsBackground = true },
            new(() => error = process.StandardError.ReadToEnd()) { IsBackground = true },
            new(() => Feed(process, input)) { IsBackground = true },
        ];
        Array.ForEach(pumps, pump => pump.Start());
        if (!process.WaitForExit(Patience) || !pumps.All(pump => pump.Join(Patience)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail(
                $"'{string.Join(' ', process.StartInfo.ArgumentList)}' did not finish, "
                    + "or left a child holding its output."
            );
        }

        return new Outcome(process.ExitCode, output.ToArray(), error);
    }

    /// <summary>Polls for something that another process brings about.</summary>
    public static void WaitUntil(Func<bool> condition, string what)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(waited.Elapsed < Patience, $"Gave up waiting for {what}.");
            Thread.Sleep(20);
        }
    }

    private static void Feed(Process process, byte[] input)
    {
        try
        {
            using var pipe = process.StandardInput.BaseStream;
            pipe.Write(input);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // A program may exit without reading its input, and a test may have closed it already.
        }
    }
}
